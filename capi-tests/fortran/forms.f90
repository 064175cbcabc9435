include 'check.inc'

! Everything happens in subroutines, so that a leak checker sees whatever is left over.
program forms
  use checks
  implicit none
  type(hansen_parameters) :: set
  integer :: p, q
  call hansen_parameters_new(set)
  call hansen_parameters_add(set, 'p    ', iv(1, 3), p)
  call hansen_parameters_add(set, '', hansen_interval(0.25d0, 0.5d0), q)
  call parameters()
  call generalized_forms()
  call affine_forms()
  call intrinsics()
  call complex_forms()
  call failures()
  call hansen_parameters_free(set)

contains

  subroutine parameters()
    character(:), allocatable :: name
    type(hansen_interval) :: range
    integer :: count
    call hansen_parameters_count(set, count)
    call hansen_parameters_range(set, 1, range)
    call check(p == 1 .and. q == 2 .and. count == 2 .and. range == iv(1, 3), 'parameters count from 1')
    call hansen_parameters_name(set, 1, name)
    call check(name == 'p' .and. len(name) == 1, 'a name')
    call hansen_parameters_name(set, 2, name)
    call check(len(name) == 0, 'no name')
    call hansen_parameters_range(set, 3, range, stat, errmsg)
    call check_failure(HANSEN_ERROR_INDEX_OUT_OF_RANGE, '`index` is 3; it must lie from 1 to 2')
    call hansen_parameters_add(set, 'p', iv(1, 2), count, stat, errmsg)
    call check_failure(HANSEN_ERROR_DUPLICATE_NAME, 'p')
  end subroutine

  subroutine generalized_forms()
    type(hansen_generalized) :: x, y, z, matrix(2, 2)
    type(hansen_generalized), allocatable :: copies(:)
    type(hansen_interval) :: plain, centre
    type(hansen_interval), allocatable :: terms(:)
    real(real64), allocatable :: radii(:)
    integer, allocatable :: indices(:)
    character(:), allocatable :: text
    integer :: i
    call check(hansen_range(z) == iv(0, 0), 'a new form is 0')
    call hansen_generalized_variable(set, p, x)
    call hansen_generalized_variable(set, q, y)
    z = (2*x + y) - (x + (+y)) + (-x)
    call hansen_generalized_plain(z, plain)
    call check(hansen_range(z) == iv(0, 0) .and. (iv(-4, 4) .in. plain), 'dependence is tracked')
    call check(encloses(hansen_range(x - 1), '[0, 2]'), 'x - 1')
    call check(encloses(hansen_range(1.0 - x), '[-2, 0]'), '1 - x')
    call check(encloses(hansen_range(x/2d0), '[1/2, 3/2]'), 'x/2')
    call check(encloses(hansen_range(iv(3, 6)/x), '[1, 6]'), 'c/x')
    call check(encloses(hansen_range(x*y), '[1/4, 3/2]'), 'x*y')
    call check(encloses(hansen_range(x/y), '[2, 12]'), 'x/y')
    call check(encloses(hansen_range(x**2 + 2**x), '[3, 17]'), 'powers')
    z = 3*x - 2*y
    call hansen_generalized_indices(z, indices)
    call hansen_generalized_radii(z, radii)
    call hansen_generalized_centre(z, centre)
    call check(all(indices == [p, q]) .and. all(same(radii, [1d0, 0.125d0])) .and. (5.25 .in. centre), 'terms')
    call hansen_generalized_coefficients(z, terms)
    call check(all(terms == iv([3, -2], [3, -2])), 'coefficients')
    call hansen_generalized_gradient(x*x, terms)
    call check(size(terms) == 1 .and. terms(1) == iv(2, 6), 'gradient')
    call hansen_generalized_format(x, text)
    call check(index(text, 'p') > 0, text)

    matrix = 0
    do i = 1, 100
      matrix(1, 2) = matrix(1, 2) + x*i
    end do
    matrix(2, :) = x - 1
    allocate (copies(3))
    copies = [matrix(:, 2), x]
    copies = copies(3:1:-1)
    call check(all(hansen_range(copies) == iv([1, 0, 5050], [3, 2, 15150])), 'arrays of forms')
    z = (x)
    z = z
    copies = copies(1)
    copies(2) = copies(size(copies) - 1)
    call check(all(hansen_range(copies) == iv(1, 3)), 'an element to its own array')
    copies(3) = x - 1
    copies(:2) = copies(2:)
    matrix(2, 1) = copies(2)
    matrix = matrix(2, 1)
    call check(all(hansen_range(matrix) == iv(0, 2)), 'overlapping sections')
    x = 5
    call check(hansen_range(z) == iv(1, 3), 'assignment copies')
  end subroutine

  subroutine affine_forms()
    real(real64), parameter :: a(3, 2) = reshape([1, 0, 1, 0, 1, -4], [3, 2])
    type(hansen_affine) :: x(2), both(2)
    type(hansen_affine), allocatable :: y(:)
    type(hansen_interval) :: before(2)
    integer(int64), allocatable :: symbols(:)
    real(real64), allocatable :: coefficients(:), vertices(:, :)
    integer :: i, count
    call hansen_affine_variable(set, p, x(1))
    call hansen_affine_variable(set, q, x(2))
    both(1) = x(1)*x(2)
    call check(encloses(hansen_range(both(1) - both(1)), '0'), 'errors keep their symbols')
    call hansen_affine_symbols(both(1), symbols)
    call hansen_affine_coefficients(both(1), coefficients)
    call check(all(symbols(:2) == [p, q]) .and. symbols(3) > 2_int64**31, 'symbols')
    call check(all(same(coefficients(:2), [0.375d0, 0.25d0])), 'coefficients')
    call hansen_affine_matvec(a, x, y)
    call check(all(encloses(hansen_range(y), ['[1, 3]    ', '[1/4, 1/2]', '[-1, 2]   '])), 'matrix times vector')
    call check(encloses(hansen_range(y(3) - x(1) + 4*x(2)), '0'), 'its results belong to the set')
    call hansen_affine_interval_matvec(hansen_interval(a(3:, :)), x, y)
    call check(all(encloses(hansen_range(y), '[-1, 2]')) .and. size(y) == 1, 'an interval matrix')
    call hansen_affine_matvec(a, x(:1), y, stat, errmsg)
    call check_failure(HANSEN_ERROR_MISMATCH, '`x` has the shape (1), and (2) is needed')
    call hansen_affine_zonotope(x(1), x(2), vertices)
    call check(all(shape(vertices) == [2, 4]), 'a zonotope')
    call check(all(near(abs(vertices(1, :) - iv(2, 2)), iv(1, 1), 1d-12)), 'its vertices')

    do i = 1, 10
      both(2) = sin(both(1))
      both(1) = both(2)*x(2) + x(1)
    end do
    before = hansen_range(both)
    call hansen_affine_reduce(both, 1, stat, errmsg)
    call check_failure(HANSEN_ERROR_INVALID_ARGUMENT, 'limit')
    call hansen_affine_term_count(both(1), count)
    call check(count > 10, 'a failure changes no form')
    call hansen_affine_reduce(both, 3)
    call hansen_affine_term_count(both(1), count)
    call check(all(hansen_range(both) == before) .and. count <= 5, 'reduction')
  end subroutine

  ! On a monotone piece, a form has the range of the interval function.
  subroutine intrinsics()
    type(hansen_generalized) :: g
    type(hansen_affine) :: a
    type(hansen_interval) :: x
    call hansen_generalized_variable(set, q, g)
    call hansen_affine_variable(set, q, a)
    x = hansen_range(g)
    call agree(abs(-g), abs(-a), x, 'abs')
    call agree(sqrt(g), sqrt(a), sqrt(x), 'sqrt')
    call agree(log10(g), log10(a), log10(x), 'log10')
    call agree(cos(g), cos(a), cos(x), 'cos')
    call agree(acosh(g + 1), acosh(1 + a), acosh(x + 1), 'acosh')
    call agree(erfc(g), erfc(a), erfc(x), 'erfc')
    call agree(hansen_sqr(g), a**2, x**2, 'sqr')
    call agree(g**1.5, a**1.5d0, x**1.5, 'pow')
    call agree(atan2(g, hansen_generalized(2)), atan2(a, hansen_affine(2d0)), atan2(x, 2), 'atan2')
    call agree(max(g, -g), min(a, a + 1), x, 'min and max')
    call agree(hansen_apply(HANSEN_FUNCTION_COT, g), hansen_apply(HANSEN_FUNCTION_COT, a), hansen_interval_cot(x), 'cot')
    call agree(hansen_apply(HANSEN_BINARY_FUNCTION_HYPOT, g, g), hypot(a, a), hypot(x, x), 'hypot')
  end subroutine

  subroutine agree(g, a, expected, what)
    type(hansen_generalized), intent(in) :: g
    type(hansen_affine), intent(in) :: a
    type(hansen_interval), intent(in) :: expected
    character(*), intent(in) :: what
    call check(near(hansen_range(g), expected, 1d-12), 'generalized '//what)
    call check(near(hansen_range(a), expected, 1d-12), 'affine '//what)
  end subroutine

  subroutine complex_forms()
    type(hansen_generalized) :: x, y
    type(hansen_complex_generalized) :: z, w
    call hansen_generalized_variable(set, p, x)
    call hansen_generalized_variable(set, q, y)
    z = cmplx(x, 4*y)
    call check(hansen_range(z) == cmplx(iv(1, 3), iv(1, 2)), 'from parts')
    call check(hansen_range(z + conjg(z) - 2*x) == hansen_complex_interval(0), 'dependence is tracked')
    call check(hansen_range(real(z*(0, 1)) + aimag(z)) == iv(0, 0), 'parts')
    w = x
    call check(hansen_range((1d0, 1d0) - w) == cmplx(iv(-2, 0), iv(1, 1)), 'a complex constant')
    w = (0d0, 1d0)
    call check((-1, 0) .in. hansen_range(w**2), 'an integer power')
    call check(exp((2d0, 1.5d0)) .in. hansen_range(exp(z)), 'exp')
    call check((2d0, 1.5d0)**0.5d0 .in. hansen_range(z**0.5d0), 'a real power')
  end subroutine

  subroutine failures()
    type(hansen_parameters) :: other
    type(hansen_generalized) :: x, y, z
    type(hansen_affine) :: a(2)
    type(hansen_affine), allocatable :: product(:)
    type(hansen_interval) :: range
    type(hansen_complex_interval) :: rectangle
    real(real64), allocatable :: vertices(:, :)
    integer :: r
    call hansen_generalized_variable(set, p, x)
    z = x + 2*exp(log(x - 2))**0
    z = z
    ! A later failure must not replace the message.
    call hansen_interval_parse('?', range, stat)
    call hansen_generalized_range(z, range, stat, errmsg)
    call check_failure(HANSEN_ERROR_UNDEFINED, 'log')
    call hansen_complex_generalized_range(cmplx(x, z), rectangle, stat, errmsg)
    call check_failure(HANSEN_ERROR_UNDEFINED, 'log')
    z = x
    call check(hansen_range(z) == iv(1, 3), 'an assignment ends the failure')
    call hansen_generalized_range(x*hansen_interval_empty(), range, stat, errmsg)
    call check_failure(HANSEN_ERROR_NOT_FINITE, 'empty')
    call hansen_generalized_variable(set, 0, z, stat, errmsg)
    call check_failure(HANSEN_ERROR_INDEX_OUT_OF_RANGE, '`index` is 0')
    call hansen_generalized_range(z, range, stat, errmsg)
    call check_failure(HANSEN_ERROR_INDEX_OUT_OF_RANGE, '`index` is 0')

    call hansen_parameters_new(other)
    call hansen_parameters_add(other, 'r', iv(0, 1), r)
    call hansen_generalized_variable(other, r, y)
    call hansen_generalized_range(x + y, range, stat, errmsg)
    call check_failure(HANSEN_ERROR_MISMATCH, 'set')
    call hansen_parameters_free(other)

    call hansen_affine_variable(set, p, a(1))
    a(2) = 1/(a(1) - 2)
    call hansen_affine_matvec(reshape([1d0, 1d0], [1, 2]), a, product, stat)
    call check(stat == HANSEN_ERROR_UNDEFINED .and. .not. allocated(product), 'a failed operand of a product')
    call hansen_affine_zonotope(a(1), a(2), vertices, stat)
    call check(stat == HANSEN_ERROR_UNDEFINED .and. .not. allocated(vertices), 'a failed operand of a zonotope')
  end subroutine
end program
