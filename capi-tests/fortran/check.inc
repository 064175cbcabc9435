! What the test programs share. Like the module, it does no floating-point arithmetic.
module checks
  use, intrinsic :: iso_fortran_env, only: error_unit, int32, int64, real32, real64
  use hansen
  implicit none

  integer :: stat
  character(300) :: errmsg = ''

contains

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (condition) return
    write (error_unit, '(2a)') 'failed: ', what
    error stop 2
  end subroutine

  ! The last call, which was given `stat` and `errmsg`, failed with this status and these words.
  subroutine check_failure(status, words)
    integer, intent(in) :: status
    character(*), intent(in) :: words
    if (stat /= status) write (error_unit, '(a, i0)') 'stat is ', stat
    call check(stat == status .and. index(errmsg, words) > 0, '"'//words//'" in "'//trim(errmsg)//'"')
    errmsg = ''
  end subroutine

  elemental type(hansen_interval) function iv(lo, hi)
    integer, intent(in) :: lo, hi
    iv = hansen_interval(lo, hi)
  end function

  ! x contains the exact interval and, if given a margin, lies within that distance of it.
  impure elemental logical function encloses(x, exact, margin)
    type(hansen_interval), intent(in) :: x
    character(*), intent(in) :: exact
    real(real64), intent(in), optional :: margin
    real(real64) :: limit
    limit = 1d-12
    if (present(margin)) limit = margin
    encloses = all([hansen_interval(exact) .in. x, near(x, hansen_interval(exact), limit)])
  end function

  elemental logical function near(x, y, margin)
    type(hansen_interval), intent(in) :: x, y
    real(real64), intent(in) :: margin
    near = hansen_interval_distance(x, y) .in. hansen_interval(0, margin)
  end function

  elemental logical function same(x, y)
    real(real64), intent(in) :: x, y
    same = transfer(x, 0_int64) == transfer(y, 0_int64)
  end function
end module
