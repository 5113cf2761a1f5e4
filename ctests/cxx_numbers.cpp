// The scalar types of limbic.hpp.
#include "harness/test.hpp"

#include <cfenv>
#include <cfloat>
#include <limbic.hpp>
#include <sstream>
#include <thread>
#include <unordered_set>

#include "harness/throws.hpp"

namespace lb = limbic;

namespace {

template <class X, class Y, class = void> constexpr bool adds = false;
template <class X, class Y> constexpr bool adds<X, Y, decltype(void(X() + Y()))> = true;
template <class X, class Y, class = void> constexpr bool divides_in_place = false;
template <class X, class Y> constexpr bool divides_in_place<X, Y, decltype(void(std::declval<X &>() /= Y()))> = true;
template <class X, class Y, class Z> constexpr bool gives = std::is_same_v<decltype(X() * Y()), Z> && std::is_same_v<decltype(Y() - X()), Z>;

static_assert(gives<lb::Int, int, lb::Int> && gives<lb::Int, double, lb::Float> && gives<lb::Int, lb::Rational, lb::Rational>);
static_assert(gives<lb::Rational, lb::DD, lb::DD> && gives<lb::DD, lb::QD, lb::QD> && gives<lb::QD, lb::Float, lb::Float>);
static_assert(gives<lb::Float, lb::Ball, lb::Ball> && gives<lb::RNS, double, lb::RNS> && !adds<lb::RNS, lb::Int> && !adds<lb::Float, void *>);
static_assert(std::is_same_v<decltype(lb::Int() / 2), lb::Rational> && !divides_in_place<lb::Int, int> && divides_in_place<lb::Float, lb::Int>);
static_assert(std::is_convertible_v<lb::Float, lb::Ball> && !std::is_convertible_v<lb::Ball, lb::Float> && !std::is_convertible_v<double, lb::Int>);
static_assert(std::is_trivially_copyable_v<lb::QD> && sizeof(lb::DD) == sizeof(lmb_dd) && !std::is_convertible_v<lb::Float, double>);
static_assert(!std::is_constructible_v<lb::Ball, double, double> && std::is_constructible_v<lb::Ball, double, int>);
static_assert(std::is_nothrow_move_constructible_v<lb::Float> && std::is_nothrow_move_assignable_v<lb::Ball>);

lb::Float ours(const Real &x) { return lb::Float(format("%Ra", *x), x.prec()); }

size_t bytes_used() {
    size_t bytes;
    OK(lmb_memory_get_used(&bytes));
    return bytes;
}

// Compares each operator on x and y, both ways round, with MPFR on x and the rational `exact`, which is y.
template <class Y> void check_mixed(const Real &x, const Y &y, const mpq_class &exact) {
    const Mode &mode = pick(modes);
    const lb::Float a = ours(x);
    const int64_t prec = edge_prec();
    const lb::Context context(prec, lb::Round(mode.ours));
    const mpq_class q = rational(x);
    const lb::Float got[] = {a + y, y + a, a - y, y - a, a * y, y * a, a / y, y / a};
    const mpq_class want[] = {q + exact, q + exact, q - exact, exact - q, q * exact, q * exact, q / exact, exact / q};
    for (int k = 0; k < 8; k++) {
        Real near(prec);
        mpfr_set_q(*near, want[k].get_mpq_t(), mode.mpfr);
        CHECK(got[k].prec() == prec && mpfr_equal_p(*value_of(got[k].handle()), *near), "case %d of %s and %Qd, %s", k, show(x).c_str(), exact.get_mpq_t(), mode.name);
    }
    CHECK((a < y) == (q < exact) && (y == a) == (q == exact) && (y <= a) == (exact <= q), "%s and %Qd", show(x).c_str(), exact.get_mpq_t());
}

// Written for double.
template <class T> T mixture() {
    using namespace std;
    T x = 1, step;
    do {
        step = (x * x - 2) / (2.0 * x);
        x -= step;
    } while (abs(step) > 1024 * numeric_limits<T>::epsilon());
    int exponent;
    T whole, sum = frexp(x * 48, &exponent);
    sum += modf(x, &whole) + exponent;
    sum *= max(whole, pow(x, 3)) + atan2(x, 1u) - fmod(exp(x), 1.5f) + floor(-x) + fmin(x, 3) + ldexp(sqrt(x), 2);
    return isfinite(sum) && !signbit(sum) ? ++sum : T(0);
}

template <class T> std::string streamed(const T &x, std::ios::fmtflags flags, int precision, int width = 0) {
    std::ostringstream out;
    out.flags(flags), out.precision(precision), out.width(width), out.fill('*');
    out << x;
    return out.str();
}

} // namespace

TEST(cxx_mixed_operands_are_rounded_once) {
    for (int i = 0; i < 500; i++) {
        const uint64_t word = edge_word() | 1;
        const mpz_class n = edge_integer(random_in(1, 300));
        const mpq_class ratio = mpq_class(n) / pick({3, 4, 1000});
        const lmb_qd parts = nearest_qd(edge_regular(edge_prec(), 70));
        Real x = edge_regular(edge_prec(), 70);
        if (one_in(3)) mpfr_set_q(*x, ratio.get_mpq_t(), MPFR_RNDN);
        lb::QD q;
        *q.handle() = parts;
        check_mixed(x, int64_t(word), int64_t(word));
        check_mixed(x, word, word);
        check_mixed(x, parts.x[0], parts.x[0]);
        check_mixed(x, word * 0.25L, mpq_class(word) / 4);
        check_mixed(x, lb::Int(n.get_str()), n);
        check_mixed(x, lb::Rational(ratio.get_str()), ratio);
        check_mixed(x, q, rational(value_of(parts)));
    }
    const lb::Rational third(1, 3);
    const lb::Float nan("nan"), huge = ldexp(lb::Float(1), int64_t(1) << 61);
    CHECK(nan != nan && !(nan <= third) && isnan(nan + third) && huge > third && signbit(-third * lb::Float()), "special values");
    CHECK(lb::Int(1) + (int64_t(1) << 53) > 0x1p53 && lb::DD(third) != third && lb::DD(1) + lb::Int(2) == 3 && third * 3 == 1, "other types");
    const lb::Context down(4, lb::Round::floor);
    CHECK(lb::Float() - third == -11.0 / 32 && double(third) == 1.0 / 3, "directed rounding");
}

TEST(cxx_precision_follows_the_context_of_the_thread) {
    const lb::Float narrow(1, 64), wide(3, 100);
    CHECK(lb::Float().prec() == 256 && (narrow / wide).prec() == 100 && (narrow + lb::QD(1)).prec() == 212 && (narrow * 0.5).prec() == 64, "no context");
    CHECK(lb::Ball(wide).prec() == 100 && sqrt(lb::Int(2)).prec() == 256 && (lb::RNS(1, 60) + 1).prec() == 60, "no context");
    {
        const lb::Context outer(4), inner(lb::Round::ceiling);
        CHECK(narrow / wide == 11.0 / 32 && (+wide).prec() == 4 && lb::Float(wide).prec() == 100, "nested");
        std::thread([&] { CHECK((narrow / wide).prec() == 100 && lb::Context::rounding() == lb::Round::nearest, "another thread"); }).join();
        THROWS(lb::Context(1, lb::Round::floor), LMB_ERR_ARGUMENT);
        CHECK(lb::Context::prec() == 4 && lb::Context::rounding() == lb::Round::ceiling, "after a failure");
    }
    lb::Float x = narrow;
    CHECK((x += wide).prec() == 100 && x == 4 && narrow == 1 && (x = narrow).prec() == 64 && lb::Context::prec() == 256, "assignment");
}

TEST(cxx_expressions_reuse_their_temporaries) {
    const lb::Float a = 3, b = 5;
    lb::Float x = a;
    const size_t before = bytes_used(), slot = 128;
    OK(lmb_memory_set_limit(before + slot));
    CHECK(sqrt(2 * (a * b + a) / 4) - b == -2.0, "one temporary");
    OK(lmb_memory_set_limit(before));
    std::vector<lb::Float> zeros(100, 0);
    const uint64_t id = x.handle().id;
    x *= x, x -= 1, x = b, x /= 2, zeros[7] = std::move(x);
    CHECK(zeros[7].handle().id == id && zeros[7] == 2.5, "in place");
    THROWS(a * b, LMB_ERR_MEMORY);
    OK(lmb_memory_set_limit(0));
    zeros.clear();
    CHECK(bytes_used() == before - slot && x + 1 == 1, "after a move");
}

TEST(cxx_runs_a_template_written_for_double) {
    const lb::Float best = [] { return lb::Context(500), mixture<lb::Float>(); }();
    CHECK(abs(best - mixture<double>()) < 1e-12 && best > 1 && best.prec() == 500, "%s", to_string(best).c_str());
    CHECK(abs(best - mixture<lb::DD>()) < 1e-27 && abs(best - mixture<lb::QD>()) < 1e-57 && abs(best - lb::Float(mixture<lb::RNS>())) < 1e-72, "other types");
    const lb::Context context(53);
    using Limits = std::numeric_limits<lb::Float>;
    CHECK(Limits::epsilon() == 0x1p-52 && isinf(Limits::max() * 2) && isfinite(Limits::lowest()) && Limits::min() > 0 && Limits::min() / 4 == 0, "limits");
    CHECK(lb::const_pi() == M_PI && double(lb::const_e<lb::DD>()) == M_E && nextafter(lb::Float(1), 0) == nextafter(1.0, 0), "constants");
}

TEST(cxx_types_without_a_function_go_through_floats) {
    const lb::Float secant = 1 / cos(lb::Float(0.5, 400));
    CHECK(abs(sec(lb::DD(0.5)) - secant) < 0x1p-104 && abs(sec(lb::QD(0.5)) - secant) < 0x1p-208, "sums of doubles");
    CHECK(abs(lb::Float(sec(lb::RNS(0.5, 300))) - secant) < 0x1p-297 && sinu(lb::RNS(30), 360) == 0.5, "RNS floats");
    const lb::DD sparse = lb::DD(1) + 0x1p-900;
    CHECK(ldexp(sparse, 900) - 0x1p900 == 1 && copysign(sparse, -1) == -sparse && lb::Float(-1, 2) + sparse == 0x1p-900, "no part is lost");
    int exponent;
    const lb::Float nearly_four = 3.999;
    const lb::Context context(4);
    CHECK(frexp(nearly_four, &exponent) == 0.5 && exponent == 3, "%d", exponent);
}

TEST(cxx_integers_and_conversions) {
    lb::Int n = pow(lb::Int(10), 30);
    CHECK(to_string(n) == "1" + std::string(30, '0') && -n % 7 == -1 && divmod(-n, 7, lb::Round::floor).second == 6 && isqrt(n) == 1000000000000000, "%s", to_string(n).c_str());
    CHECK(((n >> 30 << 1 | 1) & 0xff) == 0x53 && ~n == -n - 1 && gcd(n, 48) == 16 && pow_mod(n, 2, 7) == 1 && lb::Int("ff", 16) == 255, "bits");
    CHECK(lb::factorial(25) / lb::factorial(23) == 2 * lb::binomial(25, 2) && floor(lb::Rational(-7, 2)) == -4 && pow(lb::Rational(2, 3), -2) == 2.25, "ratios");
    CHECK(int(lb::Float(-2.9)) == -2 && lb::Int(lb::DD(2.9)) == 2 && long(lb::Rational(7, 2)) == 3 && uint64_t(lb::QD(UINT64_MAX)) == UINT64_MAX && !lb::RNS(), "to integers");
    CHECK(float(lb::Float(1) + 0x1p-24 + 0x1p-80) == 1 + 0x1p-23f && (long double)(lb::Int(1) / 3) == 1.0L / 3, "to other floats");
    THROWS(int(lb::Int(1) << 31), LMB_ERR_LIMIT);
    THROWS(unsigned(lb::Float(-1)), LMB_ERR_LIMIT);
    THROWS(n << -1, LMB_ERR_DOMAIN);
    THROWS(n %= 0, LMB_ERR_DIVIDE_BY_ZERO);
    THROWS(lb::Float("1..2"), LMB_ERR_PARSE);
    THROWS(lb::Float(std::string("1\0002", 3)), LMB_ERR_PARSE);
    THROWS(lb::Ball(0, 1), LMB_ERR_ARGUMENT);
    CHECK(n == 1e15 * lb::Float(1e15), "a failure changes nothing");
}

TEST(cxx_subnormal_results_are_rounded_once) {
    const lb::Context context(200);
    for (int i = 0; i < 300; i++) {
        // At a tie of the subnormal grid, or just beside one.
        const lb::Float units = (pick({0, 1, 2, 3, 1000, 0x7fffff}) + lb::Float(0.5) + pick({-0x1p-100, 0.0, 0x1p-100})) * pick({-1, 1});
        const lb::Float x = ldexp(units, -149), y = ldexp(units, LDBL_MIN_EXP - LDBL_MANT_DIG);
        const float want = mpfr_get_flt(*value_of(x.handle()), MPFR_RNDN);
        CHECK(float(x) == want && std::signbit(float(x)) == (x < 0) && float(lb::Rational(x)) == want && float(lb::DD(x)) == float(lb::Float(lb::DD(x))) &&
                  float(lb::Ball(x)) == want && (long double)y == mpfr_get_ld(*value_of(y.handle()), MPFR_RNDN),
              "%s units", to_string(units).c_str());
    }
    const lb::Float vast = ldexp(lb::Float(-1), 20000);
    fesetround(FE_TOWARDZERO);
    const bool infinite = float(vast) == -HUGE_VALF && (long double)vast == -HUGE_VALL;
    fesetround(FE_TONEAREST);
    CHECK(infinite && float(lb::Float(FLT_MAX)) == FLT_MAX && float(1 / vast) == 0, "the ends of the range");
}

TEST(cxx_context_does_not_reach_exact_answers) {
    const lb::Float x = 12345.5;
    const lb::Ball b = x, power = lb::Int(1) << 300;
    const lb::Int next = (lb::Int(1) << 300) + 1;
    const lb::Float point(next, 400);
    CHECK(!overlaps(power, next) && !overlaps(next, power) && overlaps(power, next - 1) && !contains(point, power), "beyond the default precision");
    CHECK(!overlaps(lb::Ball(1) / 4, lb::Rational(next, 4 * next + 1)) && overlaps(lb::Rational(1, 3), lb::Ball(1) / 3), "rationals");
    CHECK(llround(lb::RNS(INT64_MAX, 53)) == INT64_MAX, "an RNS float's extra bits");
    const lb::Context context(4);
    CHECK(lround(x) == 12346 && llround(b) == 12346 && lround(lb::Int(-12345)) == -12345 && lround(lb::DD(-x.prec() - 0.5)) == -257, "%ld", lround(x));
    CHECK(!overlaps(b, 12345) && overlaps(x, b), "a narrow context");
}

TEST(cxx_rns_results_have_their_precision_where_a_zero_stood) {
    const lb::Context context(2000);
    const lb::RNS third = lb::RNS(1) / 3;
    const lb::Float bound = ldexp(lb::Float(1), -1995);
    CHECK(abs(lb::Float(lb::const_pi<lb::RNS>()) - lb::const_pi()) < bound, "a constant");
    CHECK(abs(lb::Float(fmax(third, lb::RNS())) - lb::Float(third)) < bound, "a temporary");
}

TEST(cxx_refuses_a_vast_ball_as_a_word_at_once) {
    const lb::Ball vast = ldexp(lb::Ball(1), int64_t(1) << 35);
    OK(lmb_memory_set_limit(bytes_used() + (1 << 20)));
    THROWS(long(vast), LMB_ERR_LIMIT);
    THROWS(lround(vast), LMB_ERR_LIMIT);
    OK(lmb_memory_set_limit(0));
}

TEST(cxx_balls_answer_only_when_certain) {
    const lb::Rational third(1, 3);
    const lb::Ball x = lb::Ball(1, 64) / 3, wide = hull(lb::Float(1), 2);
    CHECK(contains(x, third) && !contains(x, 1.0 / 3) && x > 1.0 / 3 && x < HUGE_VAL && x != lb::Rational(1, 7) && contains(x + third, 2 * third), "%s", to_string(x).c_str());
    CHECK(wide.lower() == 1 && wide.upper() == 2 && wide.mid() == 1.5 && 1 <= wide && lb::test(wide, LMB_LT, 2) == LMB_UNKNOWN, "%s", to_string(wide).c_str());
    CHECK(contains(sin(lb::const_pi<lb::Ball>()), 0) && widen(x * 3, 0.25).unique_int() == 1 && int(x + 2) == 2 && isnan(lb::Float(1 / (x - x))), "functions");
    THROWS(x == third, LMB_ERR_UNDECIDED);
    THROWS(int(wide), LMB_ERR_UNDECIDED);
}

TEST(cxx_streams_treat_floats_as_doubles) {
    using std::ios;
    for (int i = 0; i < 3000; i++) {
        const double d = one_in(2) ? edge_double() : random_in(-1000, 1000) * pick({1e-7, 0.125, 1000.0});
        const auto flags = pick({ios::fmtflags(), ios::fixed, ios::scientific}) | pick({ios::dec, ios::showpos, ios::showpoint, ios::left, ios::internal});
        const int precision = random_in(0, 20), width = random_in(0, 14);
        const std::string want = streamed(std::isnan(d) ? NAN : d, flags, precision, width), got = streamed(lb::Float(d), flags, precision, width);
        // glibc drops zeros that showpoint asks for when rounding carries into an exponent.
        if (!(flags & ios::showpoint && contains(want, "1.e+"))) CHECK(got == want, "%s, not %s", got.c_str(), want.c_str());
    }
    CHECK(streamed(lb::Int(-255), ios::hex | ios::showbase | ios::uppercase, 6) == "-0XFF" && streamed(lb::DD("0.1"), {}, 20) == "0.1", "other types");
    const ios::fmtflags padded_hex = ios::hex | ios::showbase | ios::fixed | ios::scientific | ios::internal;
    CHECK(streamed(lb::Int(255), padded_hex, 6, 8) == streamed(255, padded_hex, 6, 8) && streamed(lb::Float(-1.5), padded_hex, 6, 11) == "-0x**1.8p+0", "padding");
    CHECK(to_string(lb::QD("0.1")) == "0.1" && to_string(lb::Float(2) / 3, 3) == "0.667" && lb::digits("pi", 5) == "3.1416", "strings");
    std::istringstream in(" 0.1,[1 +/- 0.5] -1/3 12 1.2.3");
    lb::Float x(0, 53);
    lb::Ball b;
    lb::Rational q;
    lb::Int n;
    char comma;
    CHECK(in >> x >> comma >> b >> q >> n && x == 0.1 && b.rad() == 0.5 && q * 3 == -1 && n == 12 && !(in >> x) && x == 0.1, "reading");
}

TEST(cxx_equal_points_hash_alike) {
    const std::unordered_set<lb::Float> floats{lb::Float(1.5, 10), lb::Float(1.5, 999), lb::Float(0.0), lb::Float(-0.0), lb::Float(3)};
    const std::unordered_set<lb::RNS> residues{lb::RNS(6, 64), lb::RNS(2, 300) * 3, lb::RNS(-6)};
    const std::unordered_set<lb::Rational> ratios{lb::Rational(1, 3), lb::Rational(2, 6), lb::Rational(3)};
    CHECK(floats.size() == 3 && residues.size() == 2 && ratios.size() == 2, "%zu, %zu and %zu", floats.size(), residues.size(), ratios.size());
    // Numbers that one double stands for still spread.
    std::unordered_set<size_t> hashes;
    for (int k = 1; k <= 100; k++) {
        hashes.insert(std::hash<lb::Int>()((lb::Int(1) << 2000) + k));
        hashes.insert(std::hash<lb::QD>()(lb::QD(1) + std::ldexp(1.0, -60 - k)));
        hashes.insert(std::hash<lb::DD>()(lb::DD(3) + std::ldexp(1.0, -60 - k)));
    }
    CHECK(hashes.size() == 300, "%zu hashes", hashes.size());
}
