/* What esorun takes from the compiler beyond ISO C11. Every extension has a plain fallback, which
 * a build with ESORUN_PORTABLE defined uses throughout. */
#ifndef ESORUN_COMPILER_H
#define ESORUN_COMPILER_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(ESORUN_PORTABLE)
#define HAVE_GNU_C 1 /* Built-in functions, attributes and computed goto. */
#else
#define HAVE_GNU_C 0
#endif

#if HAVE_GNU_C && defined(__SIZEOF_INT128__)
#define HAVE_INT128 1
#else
#define HAVE_INT128 0
#endif

#if HAVE_GNU_C
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define UNROLLED _Pragma("GCC unroll 8") /* Before a loop. */
#else
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define UNROLLED
#endif

/* This only adds warnings, so the portable build keeps it. */
#ifdef __GNUC__
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#else
#define PRINTF_LIKE(position)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
