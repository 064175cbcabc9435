! Solves k x = 6 for k in [2, 3], and checks that a bound is still rounded outward.
program spring
  use, intrinsic :: iso_fortran_env, only: real64
  use hansen
  implicit none
  type(hansen_system) :: system
  type(hansen_solution) :: solution
  type(hansen_interval), allocatable :: x(:)
  type(hansen_interval) :: third
  integer :: stat
  character(200) :: message

  call hansen_system_new(1, 1, system)
  call hansen_system_add_parameter(system, 'k', hansen_interval(2, 3))
  call hansen_system_add_entry(system, 1, 1, 'k')
  call hansen_system_add_rhs(system, 2, '6', stat, message)
  if (stat /= HANSEN_ERROR_INDEX_OUT_OF_RANGE) error stop 1
  call hansen_system_add_rhs(system, 1, '6')
  call hansen_solve(system, solution)
  call hansen_solution_outer(solution, x)
  if (.not. (hansen_interval(2, 3) .in. x(1))) error stop 2
  if (.not. (x(1) .in. hansen_interval(1, 4))) error stop 3
  call hansen_solution_free(solution)
  call hansen_system_free(system)
  deallocate (x)

  third = hansen_interval(1, 1) / 3.0_real64
  if (third%hi <= third%lo .or. .not. (1 .in. 3 * third)) error stop 4
end program
