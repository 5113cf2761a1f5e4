// Short inputs that ask for absurd work are answered or refused at once, and large ones cost what their job needs.
#include <memory>

#include "deadline.hpp"
#include "harness/arrays.hpp"
#include "harness/forms.hpp"

namespace {

constexpr lmb_round near = LMB_ROUND_NEAREST;
constexpr lmb_status any_answer = 100; // any status but one that tells of wasted work or of a fault

// Runs calls with little memory, and cancels one that goes on: that is the failure.
struct Trial {
    Deadline deadline;
    Trial() {
        lmb_cpu_tier();
        OK(lmb_memory_set_limit(256 << 20));
    }
    void operator()(const std::string &name, lmb_status want, const std::function<lmb_status()> &call) {
        auto [status, seconds, late, progress] = deadline.run(LMB_FAILED(want) ? 0.1 : 1, call);
        bool answered = status != LMB_ERR_CANCELLED && status != LMB_ERR_MEMORY && status != LMB_ERR_ENGINE;
        CHECK(late == 0 && (want == any_answer ? answered : want == std::min(status, lmb_status(LMB_OK))), "%s: %s after %.2f s: %s", name.c_str(),
              lmb_status_name(status), seconds, LMB_FAILED(status) ? lmb_last_error() : "");
    }
};
#define AT_ONCE(call, want) trial(#call, want, [&] { return call; })
#define ANSWERS(call, with) trial(#call " with " + std::string(with), any_answer, [&] { return call; })

const char *const extremes[] = {"0x1p4611686018427387902", "-0x1.8p4611686018427387902", "0x1p-4611686018427387904", "-0x1.8p-4611686018427387900",
                                "1e999999999999", "-1e-999999999999", "0x1p-4000000000", "0x1p62", "-0x1.8p40", "1", "3", "0.5"};

} // namespace

TEST(limits_of_integers_and_rationals) {
    Trial trial;
    Int z, r, one(1), three(3), minus(-1), large(mpz_class(1) << 200);
    Rat q, third(mpq_class(1, 3)), unit(-1);
    for (uint64_t n : {uint64_t(1) << 37, uint64_t(1) << 62, uint64_t(1) << 63, UINT64_MAX}) {
        AT_ONCE(lmb_int_pow(z, three, n), LMB_ERR_LIMIT);
        AT_ONCE(lmb_int_pow(z, large, n), LMB_ERR_LIMIT);
        AT_ONCE(lmb_int_pow(z, minus, n), LMB_OK);
        AT_ONCE(lmb_int_shift_left(z, one, n), LMB_ERR_LIMIT);
        AT_ONCE(lmb_int_shift_right(z, minus, n), LMB_OK);
        AT_ONCE(lmb_int_root(z, r, large, n), LMB_OK);
        AT_ONCE(lmb_int_factorial(z, n), LMB_ERR_LIMIT);
        AT_ONCE(lmb_int_binomial(z, large, n), LMB_ERR_LIMIT);
        AT_ONCE(lmb_int_binomial(z, three, n), LMB_OK);
        AT_ONCE(lmb_int_binomial(z, minus, n), LMB_OK);
        AT_ONCE(lmb_int_binomial(z, Int(mpz_class(n) + 2), n), LMB_OK);
        AT_ONCE(lmb_int_binomial(z, Int(mpz_class(n) * 2), n), LMB_ERR_LIMIT);
    }
    AT_ONCE(lmb_rat_pow(q, third, INT64_MIN), LMB_ERR_LIMIT);
    AT_ONCE(lmb_rat_pow(q, unit, INT64_MIN), LMB_OK);
    AT_ONCE(lmb_rat_pow(q, Rat(mpq_class(mpz_class(3), mpz_class(1) << 200)), 1000000000), LMB_ERR_LIMIT);
    AT_ONCE(lmb_int_divmod_by(z, r, large, three, near, LMB_METHOD_SUBTRACTION), LMB_ERR_LIMIT);
    for (const char *text : {"1e999999999999", "1e-999999999999", "0x1p99999999999999999999999", "1e25000000000", "1e-25000000000"})
        trial(text, LMB_ERR_LIMIT, [&] { return lmb_rat_set_str(q, text); });
    AT_ONCE(lmb_rat_set_str(q, "0e999999999999"), LMB_OK);

    // These results are within the limits, and past the budget.
    AT_ONCE(lmb_int_pow(z, three, 10000000000), LMB_ERR_MEMORY);
    AT_ONCE(lmb_int_shift_left(z, one, 10000000000), LMB_ERR_MEMORY);
    AT_ONCE(lmb_int_factorial(z, 1000000000), LMB_ERR_MEMORY);
    AT_ONCE(lmb_int_binomial(z, Int(20000000000), 10000000000), LMB_ERR_MEMORY);
    AT_ONCE(lmb_int_binomial(z, large, 100000000), LMB_ERR_MEMORY);
    AT_ONCE(lmb_rat_pow(q, third, 10000000000), LMB_ERR_MEMORY);
    AT_ONCE(lmb_rat_set_str(q, "1e9999999999"), LMB_ERR_MEMORY);
}

TEST(limits_of_conversions_and_text) {
    Trial trial;
    Int n;
    Rat q, third(mpq_class(1, 3));
    Float x(64), z(64);
    Ball b(64);
    Rns r(100);
    lmb_qd quad;
    size_t length;
    int order;
    int64_t word;
    for (const char *text : extremes) {
        ANSWERS(lmb_float_set_str(x, text, near), text);
        ANSWERS(lmb_ball_set_str(b, text), text);
        ANSWERS(lmb_rns_set_str(r, text), text);
        ANSWERS(lmb_qd_set_str(&quad, text), text);
        for (int64_t digits : {0, 30}) {
            ANSWERS(lmb_float_get_str(nullptr, 0, &length, x, digits, near), text);
            ANSWERS(lmb_ball_get_str(nullptr, 0, &length, b, digits), text);
            ANSWERS(lmb_rns_get_str(nullptr, 0, &length, r, digits, near), text);
            ANSWERS(lmb_float_format(nullptr, 0, &length, x, LMB_STYLE_FIXED, digits, near), text);
        }
        ANSWERS(lmb_float_get_int(n, x, near), text);
        ANSWERS(lmb_rns_get_int(n, r, near), text);
        ANSWERS(lmb_float_get_i64(&word, x, near), text);
        ANSWERS(lmb_rns_get_i64(&word, r, near), text);
        ANSWERS(lmb_ball_get_unique_int(n, b), text);
        ANSWERS(lmb_ball_contains_rat(&order, b, third), text);
        ANSWERS(lmb_float_cmp_int(&order, x, Int(3)), text);
        ANSWERS(lmb_float_add_int(z, x, Int(3), near), text);
        for (lmb_kind kind : array_kinds) {
            Array a = array_of(kind, 64, {1});
            ANSWERS(lmb_array_set_float(a, 0, x), text);
            ANSWERS(lmb_array_get_i64s(&word, 1, a, 0), text);
            ANSWERS(lmb_array_write_table(nullptr, 0, &length, a, ""), text);
        }
    }
    OK(lmb_float_set_str(x, "0x1p60000000000", near));
    OK(lmb_rns_set_float(r, x));
    Array one = array_of(LMB_KIND_FLOAT, 64, {1});
    OK(lmb_array_set_float(one, 0, x));
    AT_ONCE(lmb_float_get_i64(&word, x, near), LMB_ERR_LIMIT);
    AT_ONCE(lmb_rns_get_i64(&word, r, near), LMB_ERR_LIMIT);
    AT_ONCE(lmb_array_get_i64s(&word, 1, one, 0), LMB_ERR_LIMIT);
    OK(lmb_float_set_str(x, "0.1", near));
    OK(lmb_ball_set_str(b, "0.1"));
    for (int64_t digits : {LMB_MAX_DIGITS + 1, INT64_MAX}) {
        AT_ONCE(lmb_float_get_str(nullptr, 0, &length, x, digits, near), LMB_ERR_LIMIT);
        AT_ONCE(lmb_float_format(nullptr, 0, &length, x, LMB_STYLE_HEX, digits, near), LMB_ERR_LIMIT);
        AT_ONCE(lmb_ball_get_str(nullptr, 0, &length, b, digits), LMB_ERR_LIMIT);
        AT_ONCE(lmb_qd_get_str(nullptr, 0, &length, &quad, digits, near), LMB_ERR_LIMIT);
        AT_ONCE(lmb_digits(nullptr, 0, &length, {}, "pi", digits), LMB_ERR_LIMIT);
    }
    // A short number has few digits that are not zero, however many are asked for.
    AT_ONCE(lmb_float_get_str(nullptr, 0, &length, x, 10000000, near), LMB_OK);
    AT_ONCE(lmb_ball_get_str(nullptr, 0, &length, b, LMB_MAX_DIGITS), LMB_OK);
    OK(lmb_ball_set_str(b, "0.5"));
    AT_ONCE(lmb_ball_get_str(nullptr, 0, &length, b, LMB_MAX_DIGITS), LMB_OK);
    AT_ONCE(lmb_float_get_str(nullptr, 0, &length, x, LMB_MAX_DIGITS, near), LMB_ERR_MEMORY);
    AT_ONCE(lmb_digits(nullptr, 0, &length, {}, "pi", LMB_MAX_DIGITS), LMB_ERR_MEMORY);
}

TEST(limits_of_short_buffers) {
    Trial trial;
    const int64_t many = 100000000;
    char text[64];
    Float x(64), zero(64);
    Ball b(64);
    Rns r(100);
    Int n(mpz_class(1) << 100000000);
    Rat q;
    const lmb_dd pair{{0.1, 0}};
    const lmb_qd quad{{0.1, 0, 0, 0}};
    OK(lmb_rat_set_ratio(q, Int(1), n));
    AT_ONCE(lmb_int_get_str(text, 64, nullptr, n, 10), LMB_ERR_BUFFER);
    AT_ONCE(lmb_rat_get_str(text, 64, nullptr, q), LMB_ERR_BUFFER);
    AT_ONCE(lmb_dd_get_str(text, 64, nullptr, &pair, LMB_MAX_DIGITS, near), LMB_ERR_BUFFER);
    AT_ONCE(lmb_qd_get_str(text, 64, nullptr, &quad, LMB_MAX_DIGITS, near), LMB_ERR_BUFFER);
    for (const char *formula : {"pi", "1/3", "exp(1e-100)-1"}) AT_ONCE(lmb_digits(text, 64, nullptr, {}, formula, 3000000), LMB_ERR_BUFFER);
    for (const char *value : {"0x1p1000000000", "-0x1.8p-1000000000"}) {
        OK(lmb_float_set_str(x, value, near));
        OK(lmb_ball_set_float(b, x));
        OK(lmb_rns_set_float(r, x));
        AT_ONCE(lmb_float_get_str(text, 64, nullptr, x, many, near), LMB_ERR_BUFFER);
        AT_ONCE(lmb_float_format(text, 64, nullptr, x, LMB_STYLE_SCIENTIFIC, many, near), LMB_ERR_BUFFER);
        AT_ONCE(lmb_float_format(text, 64, nullptr, x, LMB_STYLE_FIXED, LMB_SHORTEST, near), LMB_ERR_BUFFER);
        AT_ONCE(lmb_ball_get_str(text, 64, nullptr, b, many), LMB_ERR_BUFFER);
        AT_ONCE(lmb_rns_get_str(text, 64, nullptr, r, many, near), LMB_ERR_BUFFER);
        for (lmb_kind kind : {LMB_KIND_FLOAT, LMB_KIND_BALL, LMB_KIND_RNS}) {
            Array a = array_of(kind, 64, {1, 2});
            OK(lmb_array_set_float(a, 1, x));
            AT_ONCE(lmb_array_get_str(text, 64, nullptr, a, 1, many), LMB_ERR_BUFFER);
            AT_ONCE(lmb_array_get_text(text, 64, nullptr, a, many), LMB_ERR_BUFFER);
            AT_ONCE(lmb_array_write_table(text, 64, nullptr, a, "digits=100000000"), LMB_ERR_BUFFER);
        }
    }
    OK(lmb_ball_set_str(b, "0x1p1000000000 +/- 1"));
    AT_ONCE(lmb_ball_get_str(text, 64, nullptr, b, many), LMB_ERR_BUFFER);

    // Other faults keep their status, and text that fits is never refused.
    AT_ONCE(lmb_float_get_str(text, 64, nullptr, x, INT64_MAX, near), LMB_ERR_LIMIT);
    AT_ONCE(lmb_float_format(text, 64, nullptr, x, 3, many, near), LMB_ERR_ARGUMENT);
    AT_ONCE(lmb_int_get_str(text, 64, nullptr, n, 1), LMB_ERR_ARGUMENT);
    AT_ONCE(lmb_digits(text, 64, nullptr, {}, "pi", INT64_MAX), LMB_ERR_LIMIT);
    AT_ONCE(lmb_digits(text, 64, nullptr, {}, "pi+", many), LMB_ERR_PARSE);
    AT_ONCE(lmb_digits(text, 2, nullptr, {}, "1/3-1/3", 1000), LMB_OK);
    AT_ONCE(lmb_float_get_str(text, 2, nullptr, zero, many, near), LMB_OK);
    auto fits = [](const std::function<lmb_status(char *, size_t, size_t *)> &write) {
        size_t length;
        OK(write(nullptr, 0, &length));
        std::string room(length + 1, 'x');
        OK(write(room.data(), length + 1, nullptr));
        CHECK(write(room.data(), length, nullptr) == LMB_ERR_BUFFER && room[0] == 0, "%s", room.c_str());
    };
#define FITS(function, ...) fits([&](char *buf, size_t size, size_t *length) { return function(buf, size, length, __VA_ARGS__); })
    for (std::string mid : {"0", "inf", "1", "0.5", "9.9999", "1e22", "0x1p400", "0x1p-400", "-0.001"})
        for (int64_t digits : {0, 1, 5, 300}) {
            OK(lmb_float_set_str(x, mid.c_str(), near));
            FITS(lmb_float_get_str, x, digits, near);
            for (lmb_style style : {LMB_STYLE_FIXED, LMB_STYLE_SCIENTIFIC, LMB_STYLE_HEX}) FITS(lmb_float_format, x, style, digits - 1, near);
            for (const char *rad : {"", " +/- 0.99", " +/- 1e-200"}) {
                OK(lmb_ball_set_str(b, (mid + rad).c_str()));
                FITS(lmb_ball_get_str, b, digits);
            }
        }
    for (int base = 2; base <= 36; base++)
        for (int bits : {0, 1, 64, 300}) FITS(lmb_int_get_str, Int(mpz_class(1) << bits), base);
#undef FITS
}

TEST(limits_of_functions) {
    Trial trial;
    Float x(64), y(64), z(64);
    Ball a(64), b(64), c(64);
    Rns r(100), s(100), t(100);
#define BOTH(f) {#f, lmb_float_##f, lmb_ball_##f}
    const struct {
        std::string name;
        lmb_status (*on_floats)(lmb_float, lmb_float, lmb_round), (*on_balls)(lmb_ball, lmb_ball);
    } unary[] = {BOTH(sqrt), BOTH(rsqrt), BOTH(cbrt), BOTH(rint), BOTH(exp), BOTH(exp2), BOTH(exp10), BOTH(expm1), BOTH(log), BOTH(log2),
                 BOTH(log10), BOTH(log1p), BOTH(sin), BOTH(cos), BOTH(tan), BOTH(asin), BOTH(acos), BOTH(atan), BOTH(sinh), BOTH(cosh),
                 BOTH(tanh), BOTH(asinh), BOTH(acosh), BOTH(atanh), BOTH(sec), BOTH(csc), BOTH(cot), BOTH(sech), BOTH(csch), BOTH(coth),
                 BOTH(exp2m1), BOTH(exp10m1), BOTH(log2p1), BOTH(log10p1), BOTH(sinpi), BOTH(cospi), BOTH(tanpi), BOTH(asinpi),
                 BOTH(acospi), BOTH(atanpi)};
    const struct {
        std::string name;
        lmb_status (*on_floats)(lmb_float, lmb_float, lmb_float, lmb_round), (*on_balls)(lmb_ball, lmb_ball, lmb_ball);
    } binary[] = {BOTH(add), BOTH(div), BOTH(hypot), BOTH(fmod), BOTH(atan2), BOTH(atan2pi), BOTH(pow), BOTH(powr), BOTH(agm), BOTH(dim)};
    for (std::string first : extremes) {
        OK(lmb_float_set_str(x, first.c_str(), near));
        OK(lmb_ball_set_float(a, x));
        OK(lmb_rns_set_float(r, x));
        for (auto &f : unary) {
            ANSWERS(f.on_floats(z, x, near), f.name + " " + first);
            ANSWERS(f.on_balls(c, a), f.name + " " + first);
        }
        for (int64_t n : {INT64_MIN, int64_t(-3), int64_t(1000), int64_t(100000000), int64_t(1) << 40, INT64_MAX}) {
            std::string with = first + " " + std::to_string(n);
            ANSWERS(lmb_float_root(z, x, n, near), with);
            ANSWERS(lmb_float_root_i64(z, x, n, near), with);
            ANSWERS(lmb_float_pow_i64(z, x, n, near), with);
            ANSWERS(lmb_float_compound(z, x, n, near), with);
            ANSWERS(lmb_float_sinu(z, x, n, near), with);
            ANSWERS(lmb_float_atanu(z, x, n, near), with);
            ANSWERS(lmb_float_factorial(z, n, near), with);
            ANSWERS(lmb_ball_root_i64(c, a, n), with);
            ANSWERS(lmb_ball_pow_i64(c, a, n), with);
            ANSWERS(lmb_ball_compound(c, a, n), with);
            ANSWERS(lmb_ball_tanu(c, a, n), with);
        }
        for (const char *second : extremes) {
            std::string with = first + " " + second;
            OK(lmb_float_set_str(y, second, near));
            OK(lmb_ball_set_float(b, y));
            OK(lmb_rns_set_float(s, y));
            for (auto &f : binary) {
                ANSWERS(f.on_floats(z, x, y, near), f.name + " " + with);
                ANSWERS(f.on_balls(c, a, b), f.name + " " + with);
            }
            ANSWERS(lmb_float_remainder(z, x, y, near), with);
            ANSWERS(lmb_float_fmma(z, x, x, y, y, near), with);
            ANSWERS(lmb_rns_add(t, r, s), with);
            OK(lmb_ball_widen(b, a, y));
            for (auto &f : unary) ANSWERS(f.on_balls(c, b), f.name + " " + first + " +/- " + second);
            size_t length;
            ANSWERS(lmb_ball_get_str(nullptr, 0, &length, b, 0), with);
            ANSWERS(lmb_ball_get_unique_int(Int(), b), with);
        }
    }
}

TEST(limits_of_formulas) {
    Trial trial;
    size_t length;
    for (const char *text : {"9^9^9^9", "9^9^9", "2^-9^9^9", "1e999999999999", "1e999999999999+1-1e999999999999", "1e-999999999999+1",
                             "exp(exp(exp(100)))", "sin(2^(2^31))", "cos(0x1p4000000000)", "tan(10^(10^9))", "sin(1e999999999999)",
                             "floor(1e999999999999)", "mod(2^(2^40),3)", "fmod(1e999999999,7)", "floor_div(2^(2^35),3)", "(1+1e-999999999)^1e999999999",
                             "(-1)^(9^9^9)", "(1/3)^(2^35)", "sqrt(2^(2^40))", "1^(9^9^9)", "0^(9^9^9)", "0e99999999999999999999"})
        ANSWERS(lmb_digits(nullptr, 0, &length, {}, text, 10), text);
    Formula f;
    AT_ONCE(lmb_formula_set_str(f, (std::string(LMB_MAX_FORMULA_DEPTH + 1, '(') + "1").c_str(), ""), LMB_ERR_LIMIT);
    AT_ONCE(lmb_formula_set_str(f, (std::string(LMB_MAX_FORMULA_LENGTH, ' ') + "1").c_str(), ""), LMB_ERR_LIMIT);
    std::string names = "v", sum = "v";
    for (int i = 0; i < 100000; i++) names += ",v" + std::to_string(i), sum += "+v" + std::to_string(i);
    AT_ONCE(lmb_formula_set_str(f, sum.c_str(), ""), LMB_OK);
    AT_ONCE(lmb_formula_set_str(f, sum.c_str(), names.c_str()), LMB_OK);
    for (lmb_kind kind : array_kinds)
        for (const char *text : {"9^9^9^9", "1e999999999999", "1e-999999999999", "2^(2^62)"}) {
            Array z = array_of(kind, 64, {3});
            ANSWERS(lmb_array_evaluate(z, Formula(text), nullptr, 0), text + (" " + std::to_string(kind)));
        }
}

TEST(limits_of_shapes) {
    Trial trial;
    const size_t vast = size_t(1) << 47;
    size_t length;
    for (lmb_kind kind : array_kinds) {
        std::string with = "kind " + std::to_string(kind);
        Array made;
        for (Shape shape : {Shape{SIZE_MAX}, Shape{vast, 4}, Shape{1ul << 32, 1ul << 32}, Shape{0, vast, vast}, Shape(LMB_MAX_NDIM + 1, 1)})
            AT_ONCE(lmb_array_new(&made.handle, kind, 64, shape.size(), shape.data()), LMB_ERR_LIMIT);
        AT_ONCE(lmb_array_new(&made.handle, kind, 64, 1, Shape{1ul << 40}.data()), LMB_ERR_MEMORY);

        // An array without elements costs nothing, however long its other axes are.
        Array tall = array_of(kind, 64, {vast, 0}), wide = array_of(kind, 64, {0, vast}), none = array_of(kind, 64, {0, 0}),
              line = array_of(kind, 64, {0}), one = array_of(kind, 64, {}), stack = array_of(kind, 64, {vast, 0, 0});
        for (lmb_array x : {tall.handle, wide.handle, stack.handle}) {
            ANSWERS(lmb_array_add(x, x, one), with);
            ANSWERS(lmb_array_sum(one, x, LMB_ALL_AXES), with);
            ANSWERS(lmb_array_dot(one, x, x, LMB_ALL_AXES), with);
            ANSWERS(lmb_array_max(one, x, LMB_ALL_AXES), with);
            ANSWERS(lmb_array_encode(nullptr, 0, &length, x), with);
            ANSWERS(lmb_array_decode(x, form_of(x).data(), form_of(x).size()), with);
            ANSWERS(lmb_array_encode_sum(nullptr, 0, &length, x), with);
            ANSWERS(lmb_array_get_text(nullptr, 0, &length, x, 0), with);
            ANSWERS(lmb_array_write_table(nullptr, 0, &length, x, ""), with);
            ANSWERS(lmb_array_test(nullptr, 0, x, LMB_EQ, x), with);
            ANSWERS(lmb_array_where(x, nullptr, 0, x, x), with);
        }
        ANSWERS(lmb_array_sum(line, tall, 0), with);
        ANSWERS(lmb_array_min(line, wide, 1), with);
        ANSWERS(lmb_array_norm(line, wide, 1), with);
        ANSWERS(lmb_array_matmul(none, wide, tall), with);
        ANSWERS(lmb_array_matmul(tall, tall, none), with);
        ANSWERS(lmb_array_matmul(wide, none, wide), with);
        ANSWERS(lmb_array_matmul(stack, stack, stack), with);
        ANSWERS(lmb_array_solve(wide, none, wide), with);
        ANSWERS(lmb_array_lstsq(none, tall, tall), with);
        ANSWERS(lmb_array_lstsq(wide, none, wide), with);

        // Neither does the distance between exponents.
        if (kind == LMB_KIND_INT) continue;
        Array a = array_of(kind, 64, {12, 12}), z = array_like(a, {12, 12}), lower = array_like(a, {12, 12});
        for (size_t i = 0; i < 144; i++) OK(lmb_array_set_str(a, i, format("%zue%s%zu0000000000", i + 1, i % 3 ? "-" : "", i * i % 97).c_str()));
        size_t rows[12];
        ANSWERS(lmb_array_sum(one, a, LMB_ALL_AXES), with);
        ANSWERS(lmb_array_norm(one, a, LMB_ALL_AXES), with);
        ANSWERS(lmb_array_encode_dot(nullptr, 0, &length, a, a), with);
        ANSWERS(lmb_array_matmul(z, a, a), with);
        ANSWERS(lmb_array_inv(z, a), with);
        ANSWERS(lmb_array_det(one, a), with);
        ANSWERS(lmb_array_lstsq(z, a, a), with);
        ANSWERS(lmb_array_lu(lower, z, rows, 12, a), with);
        ANSWERS(lmb_array_cholesky(z, a), with);
        ANSWERS(lmb_array_mod(z, a, transpose_of(a)), with);
        ANSWERS(lmb_array_floor_div(z, a, transpose_of(a)), with);
        // A singular matrix whose exact form is vast.
        Array singular = array_of(kind, 64, {2, 2}), small = array_like(a, {2, 2});
        OK(lmb_array_set_text(singular, "1\n0x1p-30000000000\n0x1p30000000000\n1\n"));
        ANSWERS(lmb_array_inv(small, singular), with);
        ANSWERS(lmb_array_det(one, singular), with);
    }
}

TEST(limits_of_tables_and_binary_forms) {
    Trial trial;
    auto read = [](lmb_kind kind, int64_t prec, const std::string &text, const char *options) {
        Array z;
        return lmb_array_read_table(&z.handle, kind, prec, near, reinterpret_cast<const uint8_t *>(text.data()), text.size(), options);
    };
    for (const char *options : {"skip=9223372036854775807", "header=9223372036854775807", "rows=9223372036854775807", "rows=99999999999999999999",
                                "columns=9223372036854775807", "columns=-9223372036854775808", "rows=0 columns=9223372036854775807",
                                "header=1 rows=0 columns=7", "missing=1e999999999999"})
        for (lmb_kind kind : array_kinds) {
            const std::string text = "a,b\n1,\n3,4\n";
            size_t length;
            ANSWERS(read(kind, 64, text, options), options);
            ANSWERS(lmb_table_inspect(nullptr, 0, &length, reinterpret_cast<const uint8_t *>(text.data()), text.size(), options), options);
        }
    AT_ONCE(read(LMB_KIND_INT, 0, "1e999999999999", ""), LMB_ERR_LIMIT);
    AT_ONCE(read(LMB_KIND_INT, 0, "1e-9999999999", ""), LMB_ERR_DOMAIN);
    AT_ONCE(read(LMB_KIND_FLOAT, INT64_MAX, "1", ""), LMB_ERR_LIMIT);
    // Text that invites a reader to go over it again and again.
    for (const char *piece : {"\"", "\"1\n", "[", "[ 1 ", "a #", " ", ",", "1 +/- ", "#\n", "a\n", "1,000", "(", "-", "\"\","}) {
        std::string text;
        while (text.size() < 40000) text += piece;
        ANSWERS(read(LMB_KIND_BALL, 64, text, ""), piece);
    }

    const uint64_t vast = uint64_t(1) << 40;
    Array z = array_of(LMB_KIND_FLOAT, 64, {});
    Bytes form = form_from(LMB_FORM_INT, {vast, 1});
    AT_ONCE(lmb_int_decode(Int(), form.data(), form.size()), LMB_ERR_PARSE);
    form = form_from(LMB_FORM_FLOAT, {LMB_MAX_BITS, 2, 1, 2, uint64_t(1) << 63});
    AT_ONCE(lmb_float_decode(Float(64), form.data(), form.size(), near), LMB_OK);
    form = form_from(LMB_FORM_ARRAY, {LMB_KIND_FLOAT, LMB_MAX_BITS, 0, LMB_MAX_BITS, 2, 1, 2, uint64_t(1) << 63});
    AT_ONCE(lmb_array_decode(z, form.data(), form.size()), LMB_OK);
    form = form_from(LMB_FORM_ARRAY, {LMB_KIND_FLOAT, 64, 1, vast});
    AT_ONCE(lmb_array_decode(z, form.data(), form.size()), LMB_ERR_PARSE);
    form = form_from(LMB_FORM_TOTAL, {2, LMB_KIND_FLOAT, vast << 8 | 3});
    AT_ONCE(lmb_array_decode_totals(z, form.data(), form.size()), LMB_ERR_PARSE);
}

// Only with LIMBIC_TEST_SLOW=1. A cost that is quadratic where it need not be grows a hundredfold.
static void growth_follows_the_job() {
    using Call = std::function<lmb_status()>;
    Deadline deadline;
    auto cost = [&](const Call &call) {
        size_t spare = 1 << 18;
        for (;; spare *= 2) {
            OK(lmb_memory_set_limit(memory_used() + spare));
            Deadline::Outcome outcome = deadline.run(5, call);
            OK(lmb_memory_set_limit(0));
            if (outcome.status == LMB_ERR_MEMORY && spare < 1ul << 31) continue;
            OK(outcome.status);
            for (int again = 0; again < 2; again++) outcome.seconds = std::min(outcome.seconds, deadline.run(5, call).seconds);
            return std::pair{outcome.seconds, double(spare)};
        }
    };
    // `make` returns the call for a size. The job itself grows `need` times with ten times the size.
    auto row = [&](const char *name, size_t size, double need, const std::function<Call(size_t)> &make) {
        auto [seconds, bytes] = cost(make(size));
        auto [more_seconds, more_bytes] = cost(make(10 * size));
        printf("%5.1f ms, then time x%.1f and memory x%.0f: %s\n", 1e3 * seconds, more_seconds / seconds, more_bytes / bytes, name);
        CHECK(more_seconds <= 4 * need * seconds && more_bytes <= 32 * bytes, "%s", name);
    };
    auto times = [](const std::string &piece, size_t count) {
        std::string text;
        while (count--) text += piece;
        return text;
    };
    auto integer = [](size_t bits, int divisor) { return std::make_shared<Int>((mpz_class(1) << bits) / divisor * gmp_randclass(gmp_randinit_default).get_z_bits(bits / divisor)); };
    auto filled = [](lmb_kind kind, const Shape &shape) {
        auto x = std::make_shared<Array>(array_of(kind, 256, shape));
        std::vector<int64_t> values(count_of(*x));
        mpn_random(reinterpret_cast<mp_limb_t *>(values.data()), values.size());
        OK(lmb_array_set_i64s(*x, 0, values.data(), values.size()));
        return x;
    };
    static size_t length;
    row("reading digits", 300000, 10, [&](size_t n) { return [text = times("7", n)] { return lmb_int_set_str(Int(), text.c_str(), 10); }; });
    row("writing digits", 1000000, 10, [&](size_t n) { return [x = integer(n, 3)] { return lmb_int_get_str(nullptr, 0, &length, *x, 10); }; });
    row("proved digits", 10000, 20, [&](size_t n) { return [n] { return lmb_digits(nullptr, 0, &length, {}, "exp(pi*sqrt(163))", n); }; });
    row("a long formula", 10000, 10, [&](size_t n) { return [text = times("1/3+", n) + "pi"] { return lmb_digits(nullptr, 0, &length, {}, text.c_str(), 30); }; });
    for (const char *piece : {"1.5,2.5\n", "1.5;", "title\n"})
        row("a table", 10000, 10, [&](size_t n) {
            return [text = times(piece, n) + "1.5" + (piece[3] == ',' ? ",2" : "")] {
                Array z;
                return lmb_array_read_table(&z.handle, LMB_KIND_QD, 0, near, reinterpret_cast<const uint8_t *>(text.data()), text.size(), "decimal=point");
            };
        });
    row("a product", 4000000, 10, [&](size_t n) { return [x = integer(n, 3)] { return lmb_int_mul(Int(), *x, *x); }; });
    row("a gcd", 200000, 20, [&](size_t n) { return [x = integer(n, 2), y = integer(n, 3)] { return lmb_int_gcd(Int(), *x, *y); }; });
    row("a factorial", 100000, 12, [&](size_t n) { return [n] { return lmb_int_factorial(Int(), n); }; });
    for (lmb_kind kind : {LMB_KIND_INT, LMB_KIND_BALL}) {
        row("an array formula", 50000, 10, [&](size_t n) {
            return [x = filled(kind, {n}), z = filled(kind, {n})] { return lmb_array_evaluate(*z, Formula("x*x+3*x"), &x->handle, 1); };
        });
        row("a dot", 100000, 10, [&](size_t n) { return [x = filled(kind, {n})] { return lmb_array_dot(array_like(*x, {}), *x, *x, 0); }; });
        row("a matrix product", 500, 10, [&](size_t n) {
            return [x = filled(kind, {n, 40}), z = filled(kind, {40, 40})] { return lmb_array_matmul(*z, transpose_of(*x), *x); };
        });
    }
    row("least squares", 300, 10, [&](size_t n) {
        return [a = filled(LMB_KIND_BALL, {n, 20}), b = filled(LMB_KIND_BALL, {n})] { return lmb_array_lstsq(array_like(*a, {20}), *a, *b); };
    });
    fflush(stdout);
}
static const bool growth_registered = slow_tests() && register_test("growth_follows_the_job", growth_follows_the_job, false);
