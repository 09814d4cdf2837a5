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

/* Whether big numbers may add and multiply in x86-64 assembly. The loops that multiply need BMI2,
 * so ask processor_has_bmi2 before calling one. */
#if HAVE_INT128 && defined(__x86_64__) && !defined(__ILP32__)
#define HAVE_X86_64_ASSEMBLY 1

static inline bool processor_has_bmi2(void)
{
    return __builtin_cpu_supports("bmi2");
}
#else
#define HAVE_X86_64_ASSEMBLY 0
#endif

/* A function marked USES_AVX2 may be called only if processor_has_avx2. GCC for Windows is left
 * out, as it does not align the stack for vectors of 32 bytes. */
#if HAVE_GNU_C && (defined(__x86_64__) || defined(__i386__)) &&                                    \
    (defined(__clang__) || !defined(_WIN32))
#define HAVE_AVX2 1
#define USES_AVX2 __attribute__((target("avx2")))

static inline bool processor_has_avx2(void)
{
    return __builtin_cpu_supports("avx2");
}
#else
#define HAVE_AVX2 0
#endif

#if HAVE_GNU_C
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define UNROLLED _Pragma("GCC unroll 8") /* Put this before a loop to have it unrolled. */
#else
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define UNROLLED
#endif

/* Has the compiler check a function's arguments against its format, which is the argument at this
 * position. It only adds warnings, so the portable build keeps it. */
#if defined(__MINGW32__) && !defined(__clang__) /* There, plain `printf` means Microsoft's. */
#define PRINTF_LIKE(position) __attribute__((format(gnu_printf, position, (position) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#else
#define PRINTF_LIKE(position)
#endif

/* Aligns a function to a cache line. Without it, the speed of a very tight loop changes by a
 * quarter with the size of whatever is linked before it. */
#if HAVE_GNU_C && defined(__x86_64__)
#define STARTS_CACHE_LINE __attribute__((aligned(64)))
#else
#define STARTS_CACHE_LINE
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
