! A plane Warren truss bridge, assembled bar by bar. Every bar has its own stiffness, known to 5%, and
! every deck load is known to 10%. This program binds the C calls itself, through ISO_C_BINDING, so it
! needs nothing but libhansen.so; `use hansen` is shorter (docs/fortran.md). Units are metres and newtons.
!
!          6-----7-----8-----9
!         / \   / \   / \   / \
!        1-----2-----3-----4-----5
!        ^     |     |     |     o
module hansen_calls
  use, intrinsic :: iso_c_binding
  implicit none

  type, bind(c) :: interval
    real(c_double) :: lo, hi
  end type interval

  interface
    integer(c_int32_t) function hansen_system_new(rows, cols, s) bind(c)
      import
      integer(c_int64_t), value :: rows, cols
      type(c_ptr), intent(out) :: s
    end function
    integer(c_int32_t) function hansen_system_set_index_base(s, base) bind(c)
      import
      type(c_ptr), value :: s
      integer(c_int64_t), value :: base
    end function
    integer(c_int32_t) function hansen_system_add_parameter(s, name, range) bind(c)
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      type(interval), value :: range
    end function
    integer(c_int32_t) function hansen_system_add_element(s, formula, count, dofs, matrix) bind(c)
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: formula(*)
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: dofs(*)
      real(c_double), intent(in) :: matrix(*)
    end function
    integer(c_int32_t) function hansen_system_add_rhs(s, row, formula) bind(c)
      import
      type(c_ptr), value :: s
      integer(c_int64_t), value :: row
      character(kind=c_char), intent(in) :: formula(*)
    end function
    integer(c_int32_t) function hansen_solve(s, options, r) bind(c)
      import
      type(c_ptr), value :: s, options
      type(c_ptr), intent(out) :: r
    end function
    integer(c_int32_t) function hansen_solution_outer(r, bounds, capacity) bind(c)
      import
      type(c_ptr), value :: r
      type(interval), intent(out) :: bounds(*)
      integer(c_int64_t), value :: capacity
    end function
    integer(c_int32_t) function hansen_solution_nominal(r, values, capacity) bind(c)
      import
      type(c_ptr), value :: r
      real(c_double), intent(out) :: values(*)
      integer(c_int64_t), value :: capacity
    end function
    subroutine hansen_solution_free(r) bind(c)
      import
      type(c_ptr), value :: r
    end subroutine
    subroutine hansen_system_free(s) bind(c)
      import
      type(c_ptr), value :: s
    end subroutine
    type(c_ptr) function hansen_last_error() bind(c)
      import
    end function
    subroutine puts(text) bind(c)
      import
      type(c_ptr), value :: text
    end subroutine
  end interface

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    if (status == 0) return
    call puts(hansen_last_error())
    error stop 1
  end subroutine check

end module hansen_calls

program truss
  use hansen_calls
  implicit none

  integer, parameter :: dp = c_double, long = c_int64_t, nodes = 9, bar_count = 15
  integer(long), parameter :: unknowns = 15
  real(dp), parameter :: area = 2.0e-3_dp
  real(dp), parameter :: position(2, nodes) = reshape(real( &
    [0, 0, 6, 0, 12, 0, 18, 0, 24, 0, 3, 4, 9, 4, 15, 4, 21, 4], dp), [2, nodes])
  integer, parameter :: bars(2, bar_count) = reshape( &
    [1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 7, 8, 8, 9, 1, 6, 6, 2, 2, 7, 7, 3, 3, 8, 8, 4, 4, 9, 9, 5], [2, bar_count])
  ! Equation numbers; 0 is a support.
  integer(long), parameter :: equation(2, nodes) = reshape(int( &
    [0, 0, 1, 2, 3, 4, 5, 6, 7, 0, 8, 9, 10, 11, 12, 13, 14, 15], long), [2, nodes])

  type(c_ptr) :: system, solution
  type(interval) :: bounds(unknowns)
  real(dp) :: nominal(unknowns), span(2), direction(4), stiffness(4, 4)
  character(len=8) :: name
  integer :: bar, node, axis

  call check(hansen_system_new(unknowns, unknowns, system))
  call check(hansen_system_set_index_base(system, 1_long))

  do bar = 1, bar_count
    write (name, '(a, i0)') 'E', bar
    call check(hansen_system_add_parameter(system, trim(name)//c_null_char, interval(199.5e9_dp, 220.5e9_dp)))
    span = position(:, bars(2, bar)) - position(:, bars(1, bar))
    direction = [-span, span] / norm2(span)
    stiffness = area / norm2(span) * spread(direction, 2, 4) * spread(direction, 1, 4)
    call check(hansen_system_add_element(system, trim(name)//c_null_char, 4_long, &
                                         [equation(:, bars(1, bar)), equation(:, bars(2, bar))], stiffness))
  end do

  do node = 2, 4
    write (name, '(a, i0)') 'F', node
    call check(hansen_system_add_parameter(system, trim(name)//c_null_char, interval(90.0e3_dp, 110.0e3_dp)))
    call check(hansen_system_add_rhs(system, equation(2, node), '-'//trim(name)//c_null_char))
  end do

  call check(hansen_solve(system, c_null_ptr, solution))
  call check(hansen_solution_outer(solution, bounds, unknowns))
  call check(hansen_solution_nominal(solution, nominal, unknowns))
  call hansen_solution_free(solution)
  call hansen_system_free(system)

  print '(a)', 'Warren truss: displacements in metres'
  print '(a)', 'node  axis      nominal    guaranteed bounds'
  do node = 1, nodes
    do axis = 1, 2
      if (equation(axis, node) == 0) cycle
      ! RD and RU round the printed bounds outward.
      associate (i => equation(axis, node))
        print '(i4, a6, f13.6, "    [", rd, f9.6, ", ", ru, f9.6, "]")', &
          node, merge('x', 'y', axis == 1), nominal(i), bounds(i)
      end associate
    end do
  end do
end program truss
