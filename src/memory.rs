//! Allocations that fail with an error instead of ending the host. Use them for every size that
//! the caller's data decides.

use crate::error::error;
use crate::{Error, Result};
use faer::Mat;
use std::collections::HashMap;
use std::hash::Hash;

pub(crate) fn exhausted(bytes: f64) -> Error {
    error!(
        OutOfMemory,
        "out of memory: {:.0} MiB more are needed; use a smaller problem or allow more memory",
        (bytes / 1_048_576.0).ceil()
    )
}

/// Makes room for `additional` more items, growing geometrically.
pub(crate) fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Result<()> {
    items
        .try_reserve(additional)
        .map_err(|_| exhausted(additional.max(items.len()) as f64 * size_of::<T>() as f64))
}

/// Makes room for one more entry.
pub(crate) fn reserve_entry<K: Eq + Hash, V>(map: &mut HashMap<K, V>) -> Result<()> {
    map.try_reserve(1).map_err(|_| exhausted(2.0 * map.len() as f64 * size_of::<(K, V)>() as f64))
}

pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    reserve(&mut items, capacity)?;
    Ok(items)
}

pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

pub(crate) fn collect<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut source = source.into_iter();
    let mut items = with_capacity(source.size_hint().0)?;
    source.try_for_each(|item| push(&mut items, item))?;
    Ok(items)
}

pub(crate) fn zero_matrix(rows: usize, cols: usize) -> Result<Mat<f64>> {
    let mut matrix = Mat::new();
    matrix.try_reserve(rows, cols).map_err(|_| exhausted(rows as f64 * cols as f64 * 8.0))?;
    matrix.resize_with(rows, cols, |_, _| 0.0);
    Ok(matrix)
}

/// Refuses a job up front whose `bytes` of working memory cannot be had, for code (ours or a
/// dependency's) that goes on to allocate them piecemeal.
pub(crate) fn ensure_available(bytes: f64) -> Result<()> {
    // Smaller requests are not worth a probe.
    if bytes < 1e6 {
        return Ok(());
    }
    let mut probe = Vec::<u8>::new();
    let outcome = probe.try_reserve_exact(bytes as usize);
    // The optimiser may otherwise drop the unused allocation and assume that it succeeded.
    std::hint::black_box(&probe);
    outcome.map_err(|_| exhausted(bytes))
}
