// The drop-in's state and storage: flags, defaults, threads, forks, GMP's allocator and the custom interface.
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "dropin/both.hpp"

namespace {

using std::to_string;

std::string state_of(const Library &l) {
    return format("[%ld, %ld] %ld bits, mode %d, flags %u", IN(l, mpfr_get_emin)(), IN(l, mpfr_get_emax)(), IN(l, mpfr_get_default_prec)(),
                  IN(l, mpfr_get_default_rounding_mode)(), IN(l, mpfr_flags_save)());
}

// Sums exp(i) / 3 in the thread's own precision, mode and range.
std::string some_work(const Library &l, int count) {
    mpfr_t sum, term;
    const mpfr_rnd_t rnd = IN(l, mpfr_get_default_rounding_mode)();
    IN(l, mpfr_inits)(sum, term, nullptr);
    IN(l, mpfr_set_zero)(sum, 1);
    for (int i = 0; i < count; i++) {
        IN(l, mpfr_set_si)(term, i % 50, rnd), IN(l, mpfr_exp)(term, term, rnd), IN(l, mpfr_div_ui)(term, term, 3, rnd);
        IN(l, mpfr_add)(sum, sum, term, rnd);
    }
    const std::string text = fields_of(sum);
    IN(l, mpfr_clears)(sum, term, nullptr);
    return text + ", " + state_of(l);
}

// An allocator whose blocks the C library would refuse, and which checks the sizes that it is told.
std::map<void *, size_t> blocks;
long allocations;

void *take(size_t size) {
    void *block = static_cast<char *>(memset(malloc(size + 16), 0xa5, size + 16)) + 16;
    blocks[block] = size;
    allocations++;
    return block;
}

void give_back(void *block, size_t size) {
    if (!blocks.count(block) || blocks[block] != size) fprintf(stderr, "%zu bytes at %p were never allocated\n", size, block), _exit(1);
    blocks.erase(block);
    free(static_cast<char *>(block) - 16);
}

void *retake(void *block, size_t old_size, size_t size) {
    void *moved = memcpy(take(size), block, std::min(old_size, size));
    give_back(block, old_size);
    return moved;
}

} // namespace

#define FLAG(name) {SYMBOL_OF(mpfr_set_##name), SYMBOL_OF(mpfr_clear_##name), SYMBOL_OF(mpfr_##name##_p)}

TEST(drop_in_keeps_flags) {
    const char *const flags[][3] = {FLAG(underflow), FLAG(overflow), FLAG(divby0), FLAG(nanflag), FLAG(inexflag), FLAG(erangeflag)};
    for (int i = 0; i < 500; i++) {
        const mpfr_flags_t a = random_in(0, MPFR_FLAGS_ALL), b = random_in(0, MPFR_FLAGS_ALL), c = random_in(0, MPFR_FLAGS_ALL);
        const char *change = pick(flags)[one_in(2)];
        agree(format("%u %u %u %s", a, b, c, change), default_range, [&](const Library &l) {
            if (i % 3 == 0) IN(l, mpfr_clear_flags)();
            IN(l, mpfr_flags_set)(a), IN(l, mpfr_flags_clear)(b);
            reinterpret_cast<void (*)()>(l.find(change))();
            std::string text = to_string(IN(l, mpfr_flags_test)(c));
            for (auto flag : flags) text += reinterpret_cast<int (*)()>(l.find(flag[2]))() ? " up" : " down";
            IN(l, mpfr_flags_restore)(b, c);
            return text;
        });
    }
}

TEST(drop_in_keeps_ranges_and_defaults) {
    for (int i = 0; i < 300; i++) {
        const long exp = one_in(2) ? long(edge_word()) : pick({-1, 1}) * LMB_MAX_EXPONENT + random_in(-1, 1), prec = edge_prec();
        const auto rnd = mpfr_rnd_t(random_in(-1, 6));
        agree(format("%ld, %ld bits, mode %d", exp, prec, rnd), default_range, [&](const Library &l) {
            const char *name = IN(l, mpfr_print_rnd_mode)(rnd);
            std::string text = format("%s %d %d %ld %ld %ld %ld ", name ? name : "none", IN(l, mpfr_set_emin)(exp), IN(l, mpfr_set_emax)(exp),
                                      IN(l, mpfr_get_emin_min)(), IN(l, mpfr_get_emin_max)(), IN(l, mpfr_get_emax_min)(), IN(l, mpfr_get_emax_max)());
            IN(l, mpfr_set_default_prec)(prec), IN(l, mpfr_set_default_rounding_mode)(rnd);
            return text + state_of(l);
        });
    }
}

TEST(drop_in_describes_itself) {
    agree("the build", default_range, [](const Library &l) {
        return format("%s %d %d %d", IN(l, mpfr_get_version)(), IN(l, mpfr_buildopt_tls_p)(), IN(l, mpfr_buildopt_float128_p)(), IN(l, mpfr_buildopt_decimal_p)());
    });
    const Library &l = drop_in();
    const std::string own = format("%s|%s|%d|%d", IN(l, mpfr_buildopt_tune_case)(), IN(l, mpfr_get_patches)(), IN(l, mpfr_buildopt_gmpinternals_p)(),
                                   IN(l, mpfr_buildopt_sharedcache_p)());
    CHECK(own == "Limbic " LMB_VERSION "||0|1", "%s", own.c_str());
}

TEST(drop_in_keeps_state_for_each_thread) {
    agree("threads", Range{-5, 5}, [](const Library &shared) {
        std::string outcomes[6];
        std::vector<std::thread> threads;
        for (int i = 0; i < 6; i++)
            threads.emplace_back([&outcomes, i, l = shared] {
                outcomes[i] = state_of(l);
                Range{-10, 50 + 10 * i}.apply(l);
                IN(l, mpfr_set_default_prec)(30 + 70 * i), IN(l, mpfr_set_default_rounding_mode)(modes[i % 5].mpfr);
                outcomes[i] += some_work(l, 2000);
                outcomes[i] += format(" %ld %ld %ld %d %u", *static_cast<long *>(l.find("__gmpfr_emin")), *static_cast<long *>(l.find("__gmpfr_emax")),
                                      *static_cast<long *>(l.find("__gmpfr_default_fp_bit_precision")),
                                      *static_cast<int *>(l.find("__gmpfr_default_rounding_mode")), *static_cast<unsigned *>(l.find("__gmpfr_flags")));
                IN(l, mpfr_free_cache2)(i % 2 ? MPFR_FREE_LOCAL_CACHE : MPFR_FREE_GLOBAL_CACHE);
            });
        std::string text;
        for (int i = 0; i < 6; i++) threads[i].join(), text += outcomes[i] + "\n";
        return text + state_of(shared);
    });
}

TEST(drop_in_works_after_forks) {
    system_is = System::present;
    agree("forks", Range{-99, 99}, [](const Library &l) {
        IN(l, mpfr_set_default_prec)(300);
        Real z(100), x("2.5", 9);
        auto work = [&] { return IN(l, mpfr_gamma)(*z, *x, MPFR_RNDN), some_work(l, 100) + fields_of(*z); };
        std::string text = in_child(work);
        text += work();
        text += in_child([&] {
            const std::string first = work();
            return first + in_child(work);
        });
        return text + work();
    });
}

TEST(drop_in_manages_storage) {
    for (int i = 0; i < 300; i++) {
        const int64_t first = edge_prec(), second = edge_prec();
        agree(format("%ld and %ld bits", first, second), default_range, [&](const Library &l) {
            mpfr_t a, b, c;
            IN(l, mpfr_init)(a), IN(l, mpfr_inits2)(first, b, c, nullptr);
            std::string text = fields_of(a) + fields_of(b) + fields_of(c);
            IN(l, mpfr_set_prec)(b, second), IN(l, mpfr_set_prec_raw)(c, (first + 1) / 2);
            text += fields_of(b);
            IN(l, mpfr_sqrt_ui)(b, 2, MPFR_RNDN), IN(l, mpfr_sqrt_ui)(c, 2, MPFR_RNDN);
            text += fields_of(b) + fields_of(c);
            // Either library can grow and free a number of the other's.
            mpfr_prec_round(b, 2 * second, MPFR_RNDN), mpfr_clear(b), mpfr_init2(b, first);
            IN(l, mpfr_clear)(a), IN(l, mpfr_clears)(b, c, nullptr);
            return text;
        });
    }
}

TEST(drop_in_uses_the_allocator_of_gmp) {
    system_is = System::present;
    const Library &l = drop_in();
    CHECK(IN(l, mpfr_mp_memory_cleanup)() == 0, "before any use");
    mp_set_memory_functions(take, retake, give_back);
    mpfr_t x, y;
    mpz_t n;
    mpfr_exp_t exp;
    char *text;
    IN(l, mpfr_init2)(x, 70);
    CHECK(blocks.size() == 1, "%zu blocks", blocks.size());
    IN(l, mpfr_init2)(y, 9), IN(l, mpfr_set_prec)(y, 9000), IN(l, mpfr_const_pi)(y, MPFR_RNDN), IN(l, mpfr_prec_round)(y, 20000, MPFR_RNDN);
    IN(l, mpfr_mul_2ui)(y, y, 5000, MPFR_RNDN), IN(l, mpfr_frac)(x, y, MPFR_RNDN), IN(l, mpfr_gamma)(x, x, MPFR_RNDN);
    mpz_init(n), IN(l, mpfr_get_z)(n, y, MPFR_RNDN), IN(l, mpfr_add_z)(y, y, n, MPFR_RNDN), mpz_clear(n);
    text = IN(l, mpfr_get_str)(nullptr, &exp, 10, 0, y, MPFR_RNDN);
    IN(l, mpfr_set_str)(y, text, 10, MPFR_RNDN), give_back(text, strlen(text) + 1);
    IN(l, mpfr_asprintf)(&text, "%.3000Rf %d", y, 5), IN(l, mpfr_free_str)(text);
    IN(l, mpfr_clears)(x, y, nullptr), IN(l, mpfr_free_cache)(), IN(l, mpfr_free_pool)();
    CHECK(allocations > 10 && blocks.empty(), "%zu of %ld blocks are left", blocks.size(), allocations);
    CHECK(IN(l, mpfr_mp_memory_cleanup)() == 0, "after use");
}

// The words around the limbs belong to the caller.
TEST_ON_EACH_TIER(drop_in_works_on_custom_storage) {
    for (int i = 0; i < 1000; i++) {
        const Real x = default_range.holding(edge_real(edge_prec()));
        const int64_t prec = one_in(2) ? x.prec() : edge_prec();
        const int kind = random_in(-3, 3);
        const char *operation = pick({"mpfr_add", "mpfr_sub", "mpfr_mul", "mpfr_div", "mpfr_hypot"});
        agree(format("%s of kind %d, %ld bits, and %s", operation, kind, prec, fields_of(*x).c_str()), default_range, [&](const Library &l) {
            const size_t limbs = IN(l, mpfr_custom_get_size)(prec) / sizeof(mp_limb_t);
            std::vector<mp_limb_t> first(limbs + 2, 77);
            mpfr_t z;
            memset(z, 0xff, sizeof z);
            IN(l, mpfr_custom_init)(&first[1], prec);
            std::fill_n(&first[1], limbs, 0), first[limbs] = 1UL << 63;
            IN(l, mpfr_custom_init_set)(z, kind, 5, prec, &first[1]);
            std::string text = fields_of(z) + " kind " + to_string(IN(l, mpfr_custom_get_kind)(z));
            if (abs(kind) == MPFR_REGULAR_KIND) text += " exp " + to_string(IN(l, mpfr_custom_get_exp)(z));
            std::vector<mp_limb_t> second = first;
            IN(l, mpfr_custom_move)(z, &second[1]);
            reinterpret_cast<decltype(&mpfr_add)>(l.find(operation))(z, z, *x, MPFR_RNDN);
            CHECK(IN(l, mpfr_custom_get_significand)(z) == &second[1] && second.front() == 77 && second.back() == 77, "%s", operation);
            return text + ", " + fields_of(z);
        });
    }
}

TEST(drop_in_aborts_on_a_bad_precision) {
    for (mpfr_prec_t prec : {0L, -1L, long(LMB_MAX_BITS) + 1}) {
        FILE *said = tmpfile();
        int status;
        waitpid(start_child([&] {
            mpfr_t x;
            dup2(fileno(said), STDERR_FILENO);
            IN(drop_in(), mpfr_init2)(x, prec);
        }), &status, 0);
        const std::string line = read_file(format("/proc/self/fd/%d", fileno(said)));
        CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT && contains(line, "the precision is " + to_string(prec)), "%s", line.c_str());
    }
}

// A program may use both interfaces on one thread, and MPFR's could report a cancel only by aborting.
TEST(drop_in_ignores_a_cancelled_monitor) {
    Monitor monitor;
    OK(lmb_monitor_attach(monitor));
    OK(lmb_monitor_cancel(monitor));
    agree("monitor", Range{-99, 99}, [](const Library &l) { return some_work(l, 3); });
    OK(lmb_monitor_attach({}));
}
