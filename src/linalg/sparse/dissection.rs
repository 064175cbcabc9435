//! A nested-dissection ordering. It costs far more than minimum degree, and repays that on solid meshes.

use super::Pattern;
use crate::{Result, memory};
use feral_metis::{CscPattern, MetisOptions, metis_order_full};

/// The unknowns in the order of elimination, or `None` if the partitioner gives up.
pub(super) fn dissection_order(pattern: &Pattern) -> Result<Option<Vec<u32>>> {
    let couplings =
        |col: usize| pattern.rows()[pattern.column(col)].iter().skip(1).map(move |&row| (row as usize, col));
    let all_couplings = || (0..pattern.order()).flat_map(couplings);
    // The unknowns of one node have the same neighbours. A false match would only cost fill.
    let mut keys = memory::collect((0..pattern.order()).map(mix))?;
    for (row, col) in all_couplings() {
        keys[row] = keys[row].wrapping_add(mix(col));
        keys[col] = keys[col].wrapping_add(mix(row));
    }
    let mut unknowns = memory::collect(0..pattern.order() as u32)?;
    unknowns.sort_unstable_by_key(|&i| (keys[i as usize], i));
    let mut nodes = memory::collect(unknowns.chunk_by(|&a, &b| keys[a as usize] == keys[b as usize]))?;
    nodes.sort_unstable_by_key(|node| node[0]);
    let mut node_of = memory::filled(None, pattern.order())?;
    nodes.iter().zip(0..).for_each(|(node, number)| node_of[node[0] as usize] = Some(number));

    let both_ways =
        |(row, col): (usize, usize)| node_of[row].zip(node_of[col]).map(|(a, b)| [(a, b), (b, a)]);
    let mut edges: Vec<(i32, i32)> = memory::collect(all_couplings().filter_map(both_ways).flatten())?;
    edges.sort_unstable();
    let starts = memory::collect(
        (0..=nodes.len() as i32).map(|node| edges.partition_point(|edge| edge.0 < node) as i32),
    )?;
    let neighbours = memory::collect(edges.into_iter().map(|edge| edge.1))?;
    // The partitioner allocates piecemeal, for its hierarchy of graphs.
    memory::ensure_available(64.0 * (neighbours.len() + starts.len()) as f64)?;
    let options = MetisOptions { niparts: 2, fm_passes: 3, ..Default::default() };
    let found = CscPattern::new(nodes.len(), &starts, &neighbours)
        .and_then(|graph| metis_order_full(&graph, &options).ok());
    found
        .map(|(order, ..)| memory::collect(order.iter().flat_map(|&node| nodes[node as usize]).copied()))
        .transpose()
}

/// Scrambles an index, so that sums of different sets differ.
fn mix(index: usize) -> u64 {
    let x = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (x ^ x >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_unknowns_of_a_node_stay_together_and_a_separator_comes_last() {
        let nodes = 2000u32;
        let chain =
            Pattern::new(2 * nodes as usize, |col, note| note(&[1, 2, 3].map(|k| (col as u32 & !1) + k)))
                .unwrap();
        let mut order = dissection_order(&chain).unwrap().unwrap();
        assert!(order.chunks(2).all(|pair| pair[0] % 2 == 0 && pair[1] == pair[0] + 1));
        assert!((nodes / 2..3 * nodes / 2).contains(order.last().unwrap()));
        order.sort_unstable();
        assert!(order.into_iter().eq(0..2 * nodes));
    }
}
