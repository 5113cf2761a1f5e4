// Values so long that the front leaves their copies to the engine, and that a monitored call replaces them whole.
#include <sys/mman.h>

#include "harness/arrays.hpp"

namespace {

constexpr lmb_round near = LMB_ROUND_NEAREST;

// Runs a test with no monitor and under one, and checks that it gives all its memory back.
void with_and_without_a_monitor(const std::function<void()> &test) {
    Monitor monitor;
    size_t used = memory_used();
    test();
    OK(lmb_monitor_attach(monitor));
    test();
    OK(lmb_monitor_attach({}));
    CHECK(memory_used() == used, "%zu bytes were in use before, and %zu are now", used, memory_used());
}

} // namespace

TEST(long_integers_are_copied) {
    for (size_t count : {(1 << 20) - 1, 1 << 20}) {
        std::vector<uint64_t> limbs(count + 3), back(count);
        mpn_random(limbs.data(), count);
        mpz_class value;
        mpz_import(value.get_mpz_t(), count, -1, 8, 0, 0, limbs.data());
        with_and_without_a_monitor([&] {
            Int x, z(7);
            size_t length = 0;
            OK(lmb_int_set_limbs(x, limbs.data(), count + 3, 1));
            CHECK(value_of(x) == -value, "set_limbs");
            CHECK(lmb_int_set(z, x) == LMB_OK && value_of(z) == -value, "set, with no room");
            CHECK(lmb_int_abs(z, x) == LMB_OK && value_of(z) == value, "abs, with room");
            CHECK(lmb_int_neg(z, z) == LMB_OK && value_of(z) == -value, "neg, in place");
            EXPECT(lmb_int_get_limbs(back.data(), count - 1, &length, z), LMB_ERR_BUFFER);
            CHECK(length == count, "%zu limbs", length);
            OK(lmb_int_get_limbs(back.data(), count, &length, z));
            CHECK(std::equal(back.begin(), back.end(), limbs.begin()), "get_limbs");
        });
    }
}

TEST(long_floats_and_balls_may_be_their_own_operands) {
    for (int64_t prec : {64 * 65535, 64 * 65535 + 1, 5000000}) {
        Real third(prec), sum(prec);
        mpfr_set_ui(*third, 1, MPFR_RNDN), mpfr_div_ui(*third, *third, 3, MPFR_RNDN);
        int side = mpfr_add_ui(*sum, *third, 5, MPFR_RNDN);
        with_and_without_a_monitor([&] {
            Float x(third);
            Ball b(prec);
            OK(lmb_ball_set_float(b, x));
            EXPECT(lmb_float_add_i64(x, x, 5, near), side > 0 ? LMB_ABOVE : side < 0 ? LMB_BELOW : LMB_OK);
            OK(lmb_ball_add(b, b, Ball("5", 64)));
            CHECK(mpfr_equal_p(*value_of(x), *sum) && mpfr_equal_p(*mid_of(b), *sum) && mpfr_zero_p(*rad_of(b)) == (side == 0), "%ld bits", prec);
            EXPECT(lmb_float_sin_cos(x, x, nullptr, nullptr, Float(2), near), LMB_ERR_ARGUMENT);
            CHECK(mpfr_equal_p(*value_of(x), *sum), "a refused call has changed its destination");
        });
    }
}

TEST(long_text_may_end_where_its_memory_does) {
    const size_t room = 1 << 21, page = 4096;
    char *start = static_cast<char *>(mmap(nullptr, room + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    CHECK(start != MAP_FAILED && mprotect(start + room, page, PROT_NONE) == 0, "no mapping");
    memset(start, 'f', room - 1);
    for (size_t length : {room / 2 - 1, room / 2, room / 2 + 1, room / 2 + page, room - 1}) {
        Int z;
        OK(lmb_int_set_str(z, start + room - 1 - length, 16));
        CHECK(value_of(z) == (mpz_class(1) << 4 * length) - 1, "%zu digits", length);
    }
    munmap(start, room + page);
}

TEST(long_enclosures_are_written_when_digits_are_undecided) {
    with_and_without_a_monitor([] {
        Ball enclosure("7", 5000000);
        int holds_zero = 0;
        EXPECT(lmb_digits(nullptr, 0, nullptr, enclosure, "sin(pi)", 5), LMB_ERR_UNDECIDED);
        EXPECT(lmb_digits(nullptr, 0, nullptr, enclosure, "1/0", 5), LMB_ERR_DIVIDE_BY_ZERO);
        OK(lmb_ball_contains_rat(&holds_zero, enclosure, Rat(0)));
        CHECK(holds_zero && !mpfr_zero_p(*rad_of(enclosure)), "the enclosure is %s", TEXT(lmb_ball_get_str, enclosure, 5).c_str());
    });
}

// The system allows a process some 65,000 mappings, and the runtime aborts if it cannot have one.
TEST(long_values_do_not_use_up_the_mappings) {
    constexpr size_t count = 8000;
    auto mappings = [] { return split(read_file("/proc/self/maps"), '\n').size(); };
    std::vector<lmb_float> untouched(count);
    size_t before = mappings();
    for (lmb_float &x : untouched)
        if (lmb_float_new(&x, 1 << 25) == LMB_ERR_MEMORY) break;
    CHECK(mappings() < before + count / 2, "%zu floats of 4 MB take %zu mappings", count, mappings() - before);
    for (lmb_float x : untouched) OK(lmb_float_free(x));
}
