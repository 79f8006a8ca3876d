! Writes the rectangle from (0, 0) to (4, 1) as two Plot3D blocks, in each variant of the format.
! The second block's i runs along y, so it is left-handed.
program blocks
  implicit none
  integer :: i, j
  real(8) :: x1(4, 3), y1(4, 3), x2(3, 2), y2(3, 2)

  forall (i = 1:4, j = 1:3)
    x1(i, j) = i - 1
    y1(i, j) = (j - 1) / 2d0
  end forall
  forall (i = 1:3, j = 1:2)
    x2(i, j) = j + 2
    y2(i, j) = (i - 1) / 2d0
  end forall

  open (1, file='blocks-text.xyz', status='replace')
  write (1, *) 2
  write (1, *) shape(x1), shape(x2)
  write (1, '(4D16.8)') x1, y1, x2, y2

  open (2, file='blocks-records.xyz', form='unformatted', status='replace')
  write (2) 2
  write (2) shape(x1), shape(x2)
  write (2) x1, y1
  write (2) x2, y2

  open (3, file='blocks-records-big-single-iblank.xyz', form='unformatted', convert='big_endian', status='replace')
  write (3) 2
  write (3) shape(x1), 1, shape(x2), 1
  write (3) real(x1), real(y1), real(0 * x1), (1, i = 1, size(x1))
  write (3) real(x2), real(y2), real(0 * x2), (1, i = 1, size(x2))

  open (4, file='blocks-stream-single.xyz', access='stream', status='replace')
  write (4) 2, shape(x1), shape(x2), real(x1), real(y1), real(x2), real(y2)

  open (7, file='blocks-stream-big-xz.xyz', access='stream', convert='big_endian', status='replace')
  write (7) 2, 4, 1, 3, 3, 1, 2, x1, 0 * x1, y1, x2, 0 * x2, y2

  open (8, file='block-records.xyz', form='unformatted', status='replace')
  write (8) shape(x1)
  write (8) x1, y1
end program
