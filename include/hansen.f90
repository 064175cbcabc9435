! libhansen for Fortran 2008: compile this one file, `use hansen`, and link with -lhansen.
! docs/fortran.md is the manual.
!
! All mathematics is in the library. These modules only move numbers, so no compiler flag can break
! an enclosure, and the NaN of an empty interval cannot trap.
!
! SPDX-License-Identifier: MIT OR Apache-2.0

! Each part is a module that uses the one before it, and passes all of it on.
include 'hansen/generated_c.inc'
include 'hansen/support.inc'
include 'hansen/handles.inc'
include 'hansen/stored_forms.inc'
include 'hansen/generated_calls.inc'
include 'hansen/numbers.inc'
include 'hansen/generated_operators.inc'
include 'hansen/generated_dense.inc'
include 'hansen/arrays.inc'
include 'hansen/forms.inc'
include 'hansen/formulas.inc'
include 'hansen/systems.inc'
include 'hansen/solutions.inc'

module hansen
  use hansen_part_solutions
  implicit none
  private

  public :: assignment(=), operator(+), operator(-), operator(*), operator(/), operator(**)
  public :: operator(==), operator(/=), operator(.in.)
  public :: abs, sqrt, exp, log, log10, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh
  public :: erf, erfc, atan2, hypot, min, max, aint, anint, real, aimag, conjg, cmplx, dot_product, matmul
  include 'hansen/generated_names.inc'
end module hansen
