//! Views of the caller's vectors and matrices. Their elements are cells, since a result may be an operand.

use crate::capi::arguments::{size, slice};
use crate::capi::types::hansen_interval;
use crate::error::ensure;
use crate::rounding::upward::Slot;
use crate::{Result, memory};
use std::cell::Cell;

/// A vector with a BLAS stride.
pub(super) struct Strided<'a, T = [f64; 2]> {
    span: &'a [Cell<T>],
    first: usize,
    stride: isize,
}

impl<'a, T> Strided<'a, T> {
    /// `Raw` must have the layout of `T`.
    pub(super) unsafe fn input<Raw>(
        (pointer, stride): (*const Raw, i64),
        count: usize,
        name: &str,
    ) -> Result<Self> {
        const { assert!(size_of::<Raw>() == size_of::<T>() && align_of::<Raw>() == align_of::<T>()) };
        let last = count.saturating_sub(1).saturating_mul(stride.unsigned_abs() as usize);
        let span = unsafe { slice(pointer.cast(), last.saturating_add(count.min(1)), name) }?;
        Ok(Self { span, first: if stride < 0 { last } else { 0 }, stride: stride as isize })
    }

    pub(super) unsafe fn output<Raw>(
        (pointer, stride): (*mut Raw, i64),
        count: usize,
        name: &str,
    ) -> Result<Self> {
        ensure!(
            stride != 0 || count <= 1,
            InvalidArgument,
            "`{name}_stride` is 0; give each result its own place"
        );
        unsafe { Self::input((pointer.cast_const(), stride), count, name) }
    }

    #[inline]
    pub(super) fn at(&self, i: usize) -> &'a Cell<T> {
        &self.span[self.first.wrapping_add_signed(i as isize * self.stride)]
    }

    pub(super) fn contiguous(&self) -> Option<&'a [Cell<T>]> {
        (self.stride == 1).then_some(self.span)
    }
}

impl Strided<'_> {
    /// Lets `job` write the `count` elements in order, each after it has read the same element of the
    /// operands. They go through a buffer if that could overwrite a later one.
    pub(super) fn fill(&self, count: usize, operands: &[Self], job: impl FnOnce(&Strided<'_>)) -> Result<()> {
        let own = self.span.as_ptr_range();
        let is_in_the_way = |operand: &Self| {
            let other = operand.span.as_ptr_range();
            own.start < other.end && other.start < own.end && (own != other || self.stride != operand.stride)
        };
        if count > 1 && operands.iter().any(is_in_the_way) {
            let buffer = memory::filled(Slot::default(), count)?;
            job(&Strided { span: &buffer, first: 0, stride: 1 });
            buffer.iter().enumerate().for_each(|(i, result)| self.at(i).set(result.get()));
        } else {
            job(self);
        }
        Ok(())
    }
}

/// Gives each column of a column-major matrix.
pub(super) unsafe fn matrix_columns<'a>(
    pointer: *const hansen_interval,
    [rows, cols]: [usize; 2],
    leading: i64,
    name: &str,
) -> Result<impl Fn(usize) -> &'a [Slot]> {
    let leading = size(leading, &format!("ld{name}"))?;
    ensure!(leading >= rows, InvalidArgument, "`ld{name}` is {leading}; it must be at least the {rows} rows");
    let len =
        if rows == 0 || cols == 0 { 0 } else { (cols - 1).saturating_mul(leading).saturating_add(rows) };
    let span: &[Slot] = unsafe { slice(pointer.cast(), len, name) }?;
    Ok(move |j| &span[j * leading..][..rows])
}
