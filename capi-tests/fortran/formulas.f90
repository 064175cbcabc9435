include 'check.inc'

module functions
  use checks
  implicit none

contains

  logical function square_minus_two(x, value, derivative) result(cancel)
    type(hansen_interval), intent(in) :: x
    type(hansen_interval), intent(inout) :: value, derivative
    value = x**2 - 2
    derivative = 2*x
    cancel = .false.
  end function

  ! Searches for zeros itself, and then cancels.
  logical function searching(x, value, derivative) result(cancel)
    type(hansen_interval), intent(in) :: x
    type(hansen_interval), intent(inout) :: value, derivative
    type(hansen_zeros) :: zeros
    integer :: count
    call hansen_zeros_of_function(square_minus_two, iv(0, 2), 0d0, zeros)
    call hansen_zeros_count(zeros, count)
    call hansen_zeros_free(zeros)
    value = x
    derivative = 1
    cancel = count == 1
  end function
end module

program formulas
  use functions
  implicit none
  character(8), parameter :: names(2) = [character(8) :: 'x', 'load']
  call ranges()
  call equations()
  call all_zeros()

contains

  subroutine ranges()
    type(hansen_formula) :: f
    type(hansen_interval) :: box(2), out, inner
    type(hansen_interval), allocatable :: gradient(:), hessian(:, :)
    logical :: converged
    box = [iv(0, 1), iv(2, 3)]
    call hansen_enclose('x - x + 1d0*load', names, box, HANSEN_ARITHMETIC_AFFINE_CHEBYSHEV, out)
    call check(encloses(out, '[2, 3]'), 'padded names')
    call hansen_enclose('1/3', names(:0), box(:0), HANSEN_ARITHMETIC_INTERVAL, out)
    call check(encloses(out, '[1/3]'), 'no names')
    call hansen_enclose('x', names, box(:1), HANSEN_ARITHMETIC_INTERVAL, out, stat, errmsg)
    call check_failure(HANSEN_ERROR_MISMATCH, '`ranges` has the shape (1), and (2) is needed')
    call hansen_formula_new('x + y', names, f, stat, errmsg)
    call check_failure(HANSEN_ERROR_UNKNOWN_NAME, 'y')
    call hansen_formula_new('load*x - x**2', names, f)
    call hansen_formula_enclose(f, box, HANSEN_ARITHMETIC_INTERVAL, out)
    call check(out == iv(-1, 3), 'plain intervals')
    call hansen_formula_bound(f, box, 1d-9, 0d0, 1000, out, inner, converged)
    call check(encloses(out, '[0, 2]', 1d-8) .and. (inner .in. iv(0, 2)) .and. converged, 'the range')
    call hansen_formula_gradient(f, box, HANSEN_ARITHMETIC_INTERVAL, gradient)
    call check(all(gradient == [iv(0, 3), iv(0, 1)]), 'gradient')
    call hansen_formula_hessian(f, box, HANSEN_ARITHMETIC_INTERVAL, hessian)
    call check(all(hessian == hansen_interval(reshape([-2, 1, 1, 0], [2, 2]))), 'hessian')
    call hansen_formula_hessian(f, box(:1), HANSEN_ARITHMETIC_INTERVAL, hessian, stat)
    call check(stat == HANSEN_ERROR_MISMATCH .and. .not. allocated(hessian), 'too few ranges')
    call hansen_formula_free(f)
  end subroutine

  subroutine equations()
    type(hansen_formula) :: f(2)
    type(hansen_interval), allocatable :: x(:)
    call hansen_formula_new('3*x - 1', names, f(1))
    call hansen_formula_new('x*load - 2*x - 3*load + 7', names, f(2))
    call hansen_formula_find_zero(f, [0d0, 1d0], x)
    call check(all(encloses(x, ['[1/3] ', '[19/8]'])), 'a zero')
    call hansen_formula_find_stationary_point(f(2), [0d0, 0d0], x)
    call check(all(encloses(x, ['3', '2'])), 'a stationary point')
    call hansen_formula_find_zero(f, [0d0], x, stat, errmsg)
    call check_failure(HANSEN_ERROR_MISMATCH, '`start`')
    call hansen_formula_free(f(1))
    call hansen_formula_free(f(2))
  end subroutine

  subroutine all_zeros()
    type(hansen_zeros) :: zeros
    type(hansen_interval), allocatable :: x(:)
    logical, allocatable :: unique(:)
    call hansen_zeros_of_function(square_minus_two, iv(-2, 3), 0d0, zeros)
    call hansen_zeros_enclosures(zeros, x)
    call hansen_zeros_unique(zeros, unique)
    call check(all(encloses(x**2, '2')) .and. size(x) == 2 .and. all(unique), 'a callback')
    call hansen_zeros_free(zeros)
    call hansen_zeros_of_formula('t**2 ', 't ', iv(-1, 2), 1d-9, zeros)
    call hansen_zeros_unique(zeros, unique)
    call check(size(unique) > 0 .and. .not. any(unique), 'a double zero')
    call hansen_zeros_free(zeros)
    call hansen_zeros_of_function(searching, iv(-1, 1), 0d0, zeros, stat)
    call check(stat == HANSEN_ERROR_CANCELLED, 'a callback cancels')
    call hansen_zeros_enclosures(zeros, x, stat, errmsg)
    call check_failure(HANSEN_ERROR_NULL_POINTER, '`zeros`')
  end subroutine
end program
