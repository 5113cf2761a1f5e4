// How soon long calls of every family stop after a cancel from a signal handler, and whether their progress rises.
// Each row is cancelled once, early. With LIMBIC_TEST_SLOW=1 it is cancelled at later moments too, and again at 64 times
// the size, where a pass without a poll takes too long.
#include <memory>

#include "deadline.hpp"
#include "harness/arrays.hpp"

namespace {

constexpr lmb_round near = LMB_ROUND_NEAREST;
constexpr double promised_seconds = 0.1;

struct Trial {
    bool full;
    std::string with = "";
    Deadline deadline{};

    size_t scaled(size_t size) const { return full ? size : size / 64; }

    void operator()(const char *text, const std::function<lmb_status()> &call) {
        std::string name = text + with;
        double latest = 0, before = 0;
        for (double moment : {0.002, full ? 0.06 : 0.03, full ? 0.25 : 0.12}) {
            auto [status, seconds, late, progress] = deadline.run(moment, call);
            CHECK(!LMB_FAILED(status) || status == LMB_ERR_CANCELLED, "%s: %s", name.c_str(), lmb_last_error());
            CHECK(late <= promised_seconds, "%s ended %.0f ms after a cancel at %.0f ms", name.c_str(), 1e3 * late, 1e3 * moment);
            latest = std::max(latest, late);
            if (status != LMB_ERR_CANCELLED || !slow_tests()) break;
            CHECK(full || moment < 0.1 || progress > before, "%s: progress stands at %g after %.0f ms", name.c_str(), progress, 1e3 * seconds);
            before = progress;
        }
        if (full) printf("%5.1f ms  %s\n", 1e3 * latest, name.c_str());
    }
};
#define STOPS(call) trial(#call, [&] { return call; })

void at_each_size(void (*rows)(Trial &)) {
    lmb_cpu_tier();
    Trial trial{false};
    rows(trial);
    trial.with = "";
    if ((trial.full = slow_tests())) rows(trial);
    fflush(stdout);
}

Int random_int(size_t bits, uint64_t seed) {
    std::vector<uint64_t> limbs(bits / 64);
    mpn_random(limbs.data(), std::min<size_t>(limbs.size(), 4099 + seed));
    for (size_t done = 4099 + seed; done < limbs.size(); done *= 2) memcpy(&limbs[done], &limbs[0], 8 * std::min(done, limbs.size() - done));
    limbs[0] |= 1;
    Int x;
    OK(lmb_int_set_limbs(x, limbs.data(), limbs.size(), 0));
    return x;
}

// A number from 1/2 to 1 that fills its precision.
Float random_float(size_t bits, uint64_t seed) {
    Float x(bits);
    int64_t exponent;
    OK(lmb_float_set_int(x, random_int(bits, seed), near));
    OK(lmb_float_frexp(x, &exponent, x, near));
    return x;
}

Array random_array(lmb_kind kind, int64_t prec, const Shape &shape) {
    Array x = array_of(kind, prec, shape);
    std::vector<int64_t> values(65537);
    mpn_random(reinterpret_cast<mp_limb_t *>(values.data()), values.size());
    for (size_t i = 0, count = count_of(x); i < count; i += values.size()) OK(lmb_array_set_i64s(x, i, values.data(), std::min(values.size(), count - i)));
    return x;
}

std::string repeated(std::string text, size_t size) {
    while (2 * text.size() <= size) text += text;
    return text;
}

const uint8_t *bytes_of(const std::string &text) { return reinterpret_cast<const uint8_t *>(text.data()); }

// Calls that only copy or scan. Their operands are powers of two, so each scan goes to the end.
void passes(Trial &trial) {
    size_t bits = trial.scaled(1ul << 34), length;
    Int x, y, z;
    Float a(bits), b(bits);
    Ball ball(bits);
    lmb_qd quad;
    int order;
    OK(lmb_int_shift_left(x, Int(1), bits - 1));
    STOPS(lmb_int_set(y, x));
    OK(lmb_int_set(y, x));
    STOPS(lmb_int_neg(y, x));
    STOPS(lmb_int_cmp(&order, x, x));
    STOPS(lmb_int_sub(z, x, x));
    {
        std::unique_ptr<uint64_t[]> limbs(new uint64_t[bits / 64]);
        STOPS(lmb_int_get_limbs(limbs.get(), bits / 64, &length, x));
        OK(lmb_int_get_limbs(limbs.get(), bits / 64, &length, x));
        STOPS(lmb_int_set_limbs(y, limbs.get(), length, 0));
    }
    STOPS(lmb_float_set_i64(a, 1, near));
    OK(lmb_float_set_i64(a, 1, near));
    STOPS(lmb_float_set(b, a, near));
    STOPS(lmb_float_cmp(&order, a, a));
    STOPS(lmb_float_next_down(a, a));
    STOPS(lmb_ball_set_float(ball, a));
    STOPS(lmb_qd_set_float(&quad, a));
}

void integers(Trial &trial) {
    size_t bits = trial.scaled(1ul << 31), length;
    Int x = random_int(bits, 1), y = random_int(bits / 2, 2), small = random_int(4096, 3), middle = random_int(1 << 18, 4), three(3);
    Rat p, q;
    OK(lmb_rat_set_int(p, x));
    std::string bytes(bits / 8, 'a');
    STOPS(lmb_int_add(Int(), x, y));
    STOPS(lmb_int_xor(Int(), x, y));
    STOPS(lmb_int_shift_left(Int(), three, 2 * bits));
    STOPS(lmb_int_set_bytes(Int(), bytes_of(bytes), bytes.size(), LMB_BYTES_BIG_ENDIAN));
    STOPS(lmb_int_get_bytes(nullptr, 0, &length, x, LMB_BYTES_BIG_ENDIAN));
    STOPS(lmb_int_encode(nullptr, 0, &length, x));
    STOPS(lmb_int_mul(Int(), x, y));
    STOPS(lmb_int_mul(Int(), x, small));
    STOPS(lmb_int_divmod(Int(), Int(), x, y, near));
    STOPS(lmb_int_divmod(Int(), Int(), x, small, near));
    STOPS(lmb_int_divmod(Int(), Int(), x, three, near));
    STOPS(lmb_int_divmod_by(Int(), Int(), x, y, near, LMB_METHOD_SRT4));
    STOPS(lmb_int_div_exact(Int(), x, x));
    STOPS(lmb_int_sqrt(Int(), Int(), x));
    STOPS(lmb_int_root(Int(), Int(), x, 5));
    STOPS(lmb_int_gcd(Int(), x, y));
    STOPS(lmb_int_gcd_ext(Int(), Int(), Int(), y, middle));
    STOPS(lmb_int_pow(Int(), three, bits));
    STOPS(lmb_int_factorial(Int(), bits / 16));
    STOPS(lmb_int_binomial(Int(), small, bits / 4096));
    STOPS(lmb_int_pow_mod(Int(), three, y, small));
    STOPS(lmb_int_pow_mod(Int(), three, middle, y));
    STOPS(lmb_divisor_set(Divisor(), x));
    STOPS(lmb_rat_set_ratio(q, x, y));
    STOPS(lmb_rat_add(q, p, Rat(mpq_class(1, 3))));
}

void floats_and_balls(Trial &trial) {
    size_t bits = trial.scaled(1ul << 29);
    Float x = random_float(bits, 1), y = random_float(bits, 2), z(bits), angle(64), few(64);
    Ball a(bits), b(bits);
    OK(lmb_ball_set_float(a, x));
    OK(lmb_float_set_int_2exp(angle, Int(3), bits, near));
    STOPS(lmb_float_add(z, x, y, near));
    STOPS(lmb_float_mul(z, x, y, near));
    STOPS(lmb_float_div(z, x, y, near));
    STOPS(lmb_float_sqrt(z, x, near));
    STOPS(lmb_float_cbrt(z, x, near));
    STOPS(lmb_float_fmod(z, angle, y, near));
    STOPS(lmb_float_exp(z, x, near));
    STOPS(lmb_float_log(z, x, near));
    STOPS(lmb_float_sin(z, x, near));
    STOPS(lmb_float_sin(few, angle, near));
    STOPS(lmb_float_atan(z, x, near));
    STOPS(lmb_float_pow(z, x, y, near));
    STOPS(lmb_float_agm(z, x, y, near));
    STOPS(lmb_float_factorial(z, bits, near));
    STOPS(lmb_float_const_pi(z, near));
    STOPS(lmb_float_const_euler(z, near));
    STOPS(lmb_float_const_catalan(z, near));
    STOPS(lmb_ball_div(b, a, a));
    STOPS(lmb_ball_tanh(b, a));
    STOPS(lmb_ball_acos(b, a));
}

void text_formulas_and_tables(Trial &trial) {
    size_t size = trial.scaled(1ul << 28), length;
    Int x = random_int(4 * size, 1);
    Float half(Real("0.5", 64)), wide = random_float(2 * size, 2);
    Ball ball(2 * size);
    OK(lmb_ball_set_float(ball, wide));
    STOPS(lmb_int_get_str(nullptr, 0, &length, x, 10));
    STOPS(lmb_int_get_str(nullptr, 0, &length, x, 16));
    STOPS(lmb_int_get_str(nullptr, 0, &length, x, 2));
    STOPS(lmb_float_get_str(nullptr, 0, &length, wide, 0, near));
    STOPS(lmb_float_get_str(nullptr, 0, &length, half, size, near));
    STOPS(lmb_float_format(nullptr, 0, &length, Float(64), LMB_STYLE_FIXED, size, near));
    STOPS(lmb_float_format(nullptr, 0, &length, wide, LMB_STYLE_HEX, LMB_SHORTEST, near));
    STOPS(lmb_ball_get_str(nullptr, 0, &length, ball, 0));
    STOPS(lmb_digits(nullptr, 0, &length, {}, "exp(pi*sqrt(163))", size / 4));
    for (const char *piece : {"7", "0", " ", "1,2\n"}) {
        std::string text = repeated(piece, size) + "1";
        Array z;
        trial.with = format(" on text of %#x", *piece);
        auto or_refusal = [](lmb_status status) { return status == LMB_ERR_PARSE || status == LMB_ERR_SHAPE ? LMB_OK : status; };
        STOPS(or_refusal(lmb_int_set_str(Int(), text.c_str(), 16)));
        STOPS(or_refusal(lmb_float_set_str(Float(64), text.c_str(), near)));
        STOPS(or_refusal(lmb_array_set_text(Array(1), text.c_str())));
        STOPS(or_refusal(lmb_array_read_table(&z.handle, LMB_KIND_DD, 0, near, bytes_of(text), text.size(), "")));
    }
}

void arrays(Trial &trial) {
    size_t count = trial.scaled(1 << 20), order = trial.full ? 1000 : 128, length;
    for (lmb_kind kind : {LMB_KIND_INT, LMB_KIND_BALL, LMB_KIND_QD, LMB_KIND_RNS}) {
        trial.with = format(" of kind %d", kind);
        Array x = random_array(kind, 256, {count}), z = array_like(x, {count}), one = array_like(x, {});
        Array a = reshaped(slice_of(x, 0, 0, order * order), {order, order}), b = array_like(x, {order, order});
        std::vector<uint8_t> answers(count);
        STOPS(lmb_array_mul(z, x, x));
        STOPS(lmb_array_add(z, z, x));
        STOPS(lmb_array_set(z, slice_of(z, 0, count - 1, count, -1)));
        STOPS(lmb_array_set_range(z, Rat(1), Rat(3)));
        STOPS(lmb_array_evaluate(z, Formula("x*x*x + 3*x - floor(x)"), &x.handle, 1));
        STOPS(lmb_array_test(answers.data(), count, x, LMB_LT, z));
        STOPS(lmb_array_where(z, answers.data(), count, x, one));
        STOPS(lmb_array_dot(one, x, x, LMB_ALL_AXES));
        STOPS(lmb_array_max(one, x, LMB_ALL_AXES));
        STOPS(lmb_array_encode(nullptr, 0, &length, x));
        STOPS(lmb_array_write_table(nullptr, 0, &length, x, ""));
        STOPS(lmb_array_matmul(b, a, a));
        STOPS(lmb_array_det(one, a));
        if (kind == LMB_KIND_INT) {
            STOPS(lmb_array_convolve(slice_of(z, 0, 0, count - 1), slice_of(x, 0, 0, count / 2), slice_of(x, 0, 1, count / 2)));
            continue;
        }
        STOPS(lmb_array_atan(z, z));
        STOPS(lmb_array_inv(b, a));
    }
}

} // namespace

TEST(cancel_stops_passes) { at_each_size(passes); }
TEST(cancel_stops_integers) { at_each_size(integers); }
TEST(cancel_stops_floats_and_balls) { at_each_size(floats_and_balls); }
TEST(cancel_stops_text_formulas_and_tables) { at_each_size(text_formulas_and_tables); }
TEST(cancel_stops_arrays) { at_each_size(arrays); }
