// LAPACK's handler for invalid arguments, which programs are meant to replace. Its own would link Fortran's runtime.
#include <cstdio>
#include <cstdlib>

extern "C" void xerbla_() {  // NOLINT(readability-identifier-naming)
  static_cast<void>(std::fputs("lecam: internal error: LAPACK was given an invalid argument\n", stderr));
  std::abort();
}
