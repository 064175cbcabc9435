//! A loop that writes into existing forms allocates nothing.

use crate::support::{affine, generalized};
use hansen::generalized::{ComplexGeneralized, Form, Linearization, Operation, ParameterSet};
use hansen::interval::{BinaryFunction, Function};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: passes every request on to the system's allocator.
#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn assert_settles<F: Form>(x: &F, y: &F) {
    let mut result = F::default();
    let mut round = || {
        let before = ALLOCATIONS.get();
        for operation in [
            Operation::Sub(x, y),
            Operation::Mul(x, y),
            Operation::Div(x, y),
            Operation::Pown(x, 5),
            Operation::Apply(Function::Sin, y),
            Operation::ApplyBinary(BinaryFunction::Pow, x, y),
        ] {
            result.assign(operation).unwrap();
        }
        ALLOCATIONS.get() - before
    };
    // Buffers change places, so it takes some rounds until each has been the largest.
    let counts: Vec<_> = (0..30).map(|_| round()).collect();
    assert!(counts[0] > 0 && counts[10..].iter().all(|&count| count == 0), "{counts:?}");
}

#[test]
fn operations_reuse_the_memory_of_their_result() {
    for linearization in [Linearization::Taylor, Linearization::Minimax] {
        let set = ParameterSet::new();
        set.set_linearization(linearization);
        let (x, y) = (generalized(&set, 1.0, 2.0), generalized(&set, 2.0, 4.0));
        assert_settles(&x, &y);
        assert_settles(&affine(&set, 1.0, 2.0), &affine(&set, 2.0, 4.0));
        assert_settles(&ComplexGeneralized::new(&x, &y).unwrap(), &ComplexGeneralized::new(&y, &x).unwrap());
    }
}
