/* The big-number workloads in C on GMP, as a peer for the benchmark. Usage: gmp NAME. */
#include <stdio.h>
#include <string.h>

#include <gmp.h>

/* Most workloads print their result modulo this, so that printing is not what they measure. */
static void shorten(mpz_t number)
{
    mpz_fdiv_r_ui(number, number, 1000000007);
}

static void modpow(mpz_t sum, mpq_t spare)
{
    mpz_ptr base = mpq_numref(spare), power = mpq_denref(spare);
    mpz_t prime;
    mpz_init_set_ui(prime, (1UL << 61) - 1);
    for (unsigned long i = 0; i < 60000; i++) {
        mpz_set_ui(base, i + 2);
        mpz_set_ui(power, 1);
        for (unsigned long exponent = (1UL << 61) - 3; exponent > 0; exponent /= 2) {
            if (exponent % 2) {
                mpz_mul(power, power, base);
                mpz_tdiv_r(power, power, prime);
            }
            mpz_mul(base, base, base);
            mpz_tdiv_r(base, base, prime);
        }
        mpz_add(sum, sum, power);
        mpz_tdiv_r(sum, sum, prime);
    }
    mpz_clear(prime);
}

static void hash(mpz_t result, mpq_t spare)
{
    (void)spare;
    for (unsigned long i = 0; i < 5000000; i++) {
        mpz_mul_ui(result, result, 6364136223846793005UL);
        mpz_add_ui(result, result, i);
        mpz_tdiv_r_2exp(result, result, 64);
    }
}

static void fibonacci(mpz_t result, mpq_t spare)
{
    mpz_ptr previous = mpq_numref(spare);
    mpz_set_ui(result, 1);
    for (int i = 0; i < 400000; i++) {
        mpz_add(previous, result, previous);
        mpz_swap(result, previous);
    }
    shorten(result);
}

static void factorial(mpz_t result, mpq_t spare)
{
    (void)spare;
    mpz_set_ui(result, 1);
    for (unsigned long i = 1; i <= 80000; i++)
        mpz_mul_ui(result, result, i);
    shorten(result);
}

static void harmonic(mpz_t result, mpq_t term)
{
    mpq_t sum;
    mpq_init(sum);
    for (unsigned long i = 1; i <= 50000; i++) {
        mpq_set_ui(term, 1, i);
        mpq_add(sum, sum, term);
    }
    mpz_mul_ui(result, mpq_numref(sum), 1000000);
    mpz_fdiv_q(result, result, mpq_denref(sum));
    mpq_clear(sum);
}

static void mersenne(mpz_t result, mpq_t spare)
{
    mpz_ptr candidate = mpq_numref(spare);
    mpz_ui_pow_ui(candidate, 2, 11213);
    mpz_sub_ui(candidate, candidate, 1);
    mpz_set_ui(result, 4);
    for (int i = 0; i < 11211; i++) {
        mpz_mul(result, result, result);
        mpz_sub_ui(result, result, 2);
        mpz_tdiv_r(result, result, candidate);
    }
}

static void square(mpz_t result, mpq_t spare)
{
    (void)spare;
    mpz_set_ui(result, 3);
    for (int i = 0; i < 25; i++)
        mpz_mul(result, result, result);
    shorten(result);
}

static void divide(mpz_t result, mpq_t spare)
{
    mpz_ptr divisor = mpq_numref(spare);
    mpz_ui_pow_ui(result, 3, 1 << 24);
    mpz_ui_pow_ui(divisor, 7, 1 << 22);
    mpz_fdiv_q(result, result, divisor);
    shorten(result);
}

static void print(mpz_t result, mpq_t spare)
{
    (void)spare;
    mpz_ui_pow_ui(result, 3, 1 << 22);
}

static void reduce(mpz_t result, mpq_t fraction)
{
    mpz_ptr top = mpq_numref(fraction), bottom = mpq_denref(fraction);
    mpz_ui_pow_ui(top, 3, 1 << 21);
    mpz_ui_pow_ui(bottom, 7, 1 << 20);
    mpz_add_ui(top, top, 1);
    mpz_add_ui(bottom, bottom, 1);
    mpq_canonicalize(fraction);
    mpz_fdiv_q(result, top, bottom);
    shorten(result);
}

static const struct {
    const char *name;
    void (*compute)(mpz_t result, mpq_t spare); /* Both start as 0. */
} TWINS[] = {
    {"fibonacci", fibonacci}, {"factorial", factorial}, {"harmonic", harmonic},
    {"mersenne", mersenne},   {"square", square},       {"divide", divide},
    {"print", print},         {"reduce", reduce},       {"modpow", modpow},
    {"hash", hash},
};

int main(int argc, char **argv)
{
    for (size_t i = 0; argc == 2 && i < sizeof TWINS / sizeof *TWINS; i++) {
        if (strcmp(argv[1], TWINS[i].name) == 0) {
            mpz_t result;
            mpq_t spare;
            mpz_init(result);
            mpq_init(spare);
            TWINS[i].compute(result, spare);
            gmp_printf("%Zd\n", result);
            return 0;
        }
    }
    fprintf(stderr, "usage: gmp NAME\n");
    return 2;
}
