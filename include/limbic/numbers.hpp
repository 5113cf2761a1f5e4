// The scalar types: their storage, and conversions between them.
#ifndef LMB_NUMBERS_HPP
#define LMB_NUMBERS_HPP

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "calls.hpp"
#include "promotion.hpp"

namespace limbic {
namespace detail {

using New = Family<lmb_int_new, lmb_rat_new, lmb_float_new, lmb_ball_new, lmb_rns_new>;
using Free = Family<lmb_int_free, lmb_rat_free, lmb_float_free, lmb_ball_free, lmb_rns_free, lmb_array_free, lmb_formula_free>;

inline lmb_status int_set_text(lmb_int z, const char *text) { return lmb_int_set_str(z, text, 0); }

#define LMB_SETTERS(type) lmb_##type##_set_i64, lmb_##type##_set_u64, lmb_##type##_set_double, lmb_##type##_set_int, lmb_##type##_set_str
// Each sets its first argument from its second. Other pairs of types go through a float.
using Set = Family<lmb_int_set, lmb_int_set_i64, lmb_int_set_u64, lmb_int_set_double, int_set_text, lmb_rat_get_int, lmb_float_get_int,
                   LMB_SETTERS(rat), lmb_rat_set, lmb_rat_set_float,
                   LMB_SETTERS(dd), lmb_dd_set_rat, lmb_dd_set_qd, lmb_dd_set_float,
                   LMB_SETTERS(qd), lmb_qd_set_rat, lmb_qd_set_dd, lmb_qd_set_float,
                   LMB_SETTERS(float), lmb_float_set, lmb_float_set_rat, lmb_float_set_dd, lmb_float_set_qd, lmb_float_set_rns,
                   LMB_SETTERS(ball), lmb_ball_set, lmb_ball_set_rat, lmb_ball_set_dd, lmb_ball_set_qd, lmb_ball_set_float, lmb_ball_set_rns,
                   LMB_SETTERS(rns), lmb_rns_set, lmb_rns_set_rat, lmb_rns_set_float,
                   lmb_int_get_i64, lmb_int_get_u64, lmb_float_get_i64, lmb_float_get_u64, lmb_int_get_double, lmb_rat_get_double,
                   lmb_dd_get_double, lmb_qd_get_double, lmb_float_get_double, lmb_rns_get_double>;
#undef LMB_SETTERS

// Owns a handle, which may be zero.
template <class Handle> struct Unique {
    Handle id{};

    Unique() = default;
    Unique(Unique &&x) noexcept : id(std::exchange(x.id, {})) {}
    Unique &operator=(Unique &&x) noexcept {
        std::swap(id, x.id);
        return *this;
    }
    ~Unique() {
        if (id.id) try_call<Free>(Round::nearest, id);
    }
};

// The storage of a number behind a handle. Without one it is zero, so a new or moved-from number costs nothing.
template <class Handle, Rank r> class Stored {
  public:
    Stored() = default;
    Stored(const Stored &x) : prec_(x.prec_) {
        if (x.own_.id.id) call<Set>(handle(), x.own_.id);
    }
    Stored(Stored &&) = default;
    Stored &operator=(const Stored &x) {
        if (prec_ != x.prec_ || !x.own_.id.id) return *this = Stored(x);
        call<Set>(handle(), x.own_.id);
        return *this;
    }
    Stored &operator=(Stored &&x) noexcept {
        own_ = std::move(x.own_);
        std::swap(prec_, x.prec_);
        return *this;
    }

    // For a function of limbic.h to write or read. It lasts until the number is assigned to, moved from or destroyed.
    Handle handle() {
        if (!own_.id.id) own_.id = make(prec_);
        return own_.id;
    }
    // Only to read. A zero may lend a shared handle, of the default precision.
    Handle handle() const { return own_.id.id ? own_.id : shared_zero(); }

    template <Rank s = r, If<has_prec(s)> = 0> int64_t prec() const noexcept { return prec_; }

  protected:
    int64_t prec_ = has_prec(r) ? result_prec() : 0;

  private:
    static Handle make([[maybe_unused]] int64_t prec) {
        Handle z;
        if constexpr (has_prec(r)) call<New>(&z, prec);
        else call<New>(&z);
        return z;
    }
    static Handle shared_zero() {
        static const Handle zero = make(default_prec);
        return zero;
    }

    Unique<Handle> own_;
};

// The storage of a double-double or a quad-double.
template <class Value> class Parts {
  public:
    Value *handle() noexcept { return &value_; }
    const Value *handle() const noexcept { return &value_; }

  private:
    Value value_{};
};

// An argument that is no operand, such as the order of a root, and reaches the C function as it is.
template <class T> struct Verbatim {
    T value;
};
template <class T> inline constexpr Rank rank<Verbatim<T>> = Rank::word;
template <class T> inline constexpr bool is_verbatim = false;
template <class T> inline constexpr bool is_verbatim<Verbatim<T>> = true;

template <class T> inline constexpr bool is_text = std::is_same_v<T, std::string> || std::is_convertible_v<const T &, const char *>;

// A value as the C interface takes it.
template <class T> auto raw(const T &x) {
    if constexpr (is_text<T>) return c_text(x);
    else if constexpr (is_verbatim<T>) return x.value;
    else if constexpr (std::is_floating_point_v<T>) return std::common_type_t<T, double>(x);
    else if constexpr (std::is_integral_v<T>) return std::conditional_t<std::is_unsigned_v<T> && sizeof(T) == 8, uint64_t, int64_t>(x);
    else return x.handle();
}
template <class T> using Raw = decltype(raw(std::declval<const T &>()));

// The precision that an operand asks of a result, or 0.
template <class T> int64_t width([[maybe_unused]] const T &x) {
    if constexpr (has_prec(rank<T>)) return x.prec();
    else return rank<T> == Rank::dd ? 106 : rank<T> == Rank::qd || rank<T> == Rank::qd_ball ? 212 : 0;
}

template <class Z, class T> lmb_status convert(Z z, const T &x, Round mode);
template <class To, class T> To to_built_in(const T &x);

// What all scalars share: construction, and conversion to built-in numbers.
template <class Storage, Rank r> class Scalar : public Storage {
    template <class T> static constexpr bool takes = is_text<T> || is_built_in<T> || is_number<T>;
    // Conversion is implicit in the direction of promotion.
    template <class T>
    static constexpr bool widens = !is_array<T> && (rank<T> == Rank::machine_real ? !is_exact(r) : r == Rank::rns ? is_built_in<T> : rank<T> < r);

  public:
    Scalar() = default;
    template <class T, If<takes<T> && widens<T>> = 0> Scalar(const T &x) { start(x); }
    template <class T, If<takes<T> && !widens<T>> = 0> explicit Scalar(const T &x) { start(x); }
    template <class T, If<takes<T> && has_prec(r)> = 0> explicit Scalar(const T &x, int64_t prec) {
        this->prec_ = prec;
        this->handle(); // checks the precision
        set(x);
    }

    template <class To, If<is_built_in<To>> = 0> explicit operator To() const { return to_built_in<To>(static_cast<const OfRank<r> &>(*this)); }

  private:
    template <class T> void start(const T &x) {
        if constexpr (has_prec(r) && has_prec(rank<T>)) this->prec_ = result_prec(x.prec());
        set(x);
    }

    // *this is zero.
    template <class T> void set(const T &x) {
        if constexpr (std::is_integral_v<T>)
            if (!x) return;
        if constexpr (is_parts(r) && is_built_in<T> && std::numeric_limits<Raw<T>>::digits <= 64 && !std::is_same_v<T, long double>)
            if (std::is_integral_v<T> ? std::fabs(double(x)) < 0x1p53 : !std::isnan(double(x))) return void(this->handle()->x[0] = double(x));
        convert(this->handle(), x, r == Rank::integer ? Round::to_zero : settings.rounding);
    }
};

template <class Handle, Rank r> using Handled = Scalar<Stored<Handle, r>, r>;

} // namespace detail

// An integer of any size.
class Int : public detail::Handled<lmb_int, detail::Rank::integer> {
  public:
    using Scalar::Scalar;
    Int() = default;
    Int(const std::string &text, int base) { check(lmb_int_set_str(handle(), detail::c_text(text), base)); }

    uint64_t bit_length() const { return detail::ask(lmb_int_bit_length, handle()); }
    uint64_t bit_count() const { return detail::ask(lmb_int_bit_count, handle()); }
    bool bit(uint64_t index) const { return detail::ask(lmb_int_get_bit, handle(), index); }
};

// A ratio of integers, in lowest terms.
class Rational : public detail::Handled<lmb_rat, detail::Rank::rational> {
  public:
    using Scalar::Scalar;
    Rational() = default;
    Rational(const Int &top, const Int &bottom) { check(lmb_rat_set_ratio(handle(), top.handle(), bottom.handle())); }

    Int numerator() const {
        Int z;
        check(lmb_rat_get_ratio(z.handle(), {}, handle()));
        return z;
    }
    Int denominator() const {
        Int z;
        check(lmb_rat_get_ratio({}, z.handle(), handle()));
        return z;
    }
};

// A double-double, with the layout of lmb_dd.
class DD : public detail::Scalar<detail::Parts<lmb_dd>, detail::Rank::dd> {
  public:
    using Scalar::Scalar;
};

// A quad-double, with the layout of lmb_qd.
class QD : public detail::Scalar<detail::Parts<lmb_qd>, detail::Rank::qd> {
  public:
    using Scalar::Scalar;
};

// A correctly rounded binary float.
class Float : public detail::Handled<lmb_float, detail::Rank::real> {
  public:
    using Scalar::Scalar;
};

// A float whose mantissa is held as residues.
class RNS : public detail::Handled<lmb_rns, detail::Rank::rns> {
  public:
    using Scalar::Scalar;
};

// A midpoint and a radius, which together contain the true value.
class Ball : public detail::Handled<lmb_ball, detail::Rank::ball> {
  public:
    using Scalar::Scalar;
    Ball() = default;
    // The second argument is a precision. For a radius, use widen.
    template <class T, class R, detail::If<std::is_floating_point_v<R>> = 0> explicit Ball(const T &, R) = delete;

    Float mid() const { return part(prec(), lmb_ball_get_mid, LMB_ROUND_NEAREST); }
    Float rad() const { return part(LMB_RADIUS_PREC, lmb_ball_get_rad); }
    // The bounds are rounded outwards.
    Float lower() const { return part(detail::result_prec(prec()), lmb_ball_get_lower); }
    Float upper() const { return part(detail::result_prec(prec()), lmb_ball_get_upper); }
    bool is_exact() const { return detail::ask(lmb_ball_is_exact, handle()); }
    int64_t accurate_bits() const { return detail::ask(lmb_ball_accurate_bits, handle()); }
    Int unique_int() const {
        Int z;
        check(lmb_ball_get_unique_int(z.handle(), handle()));
        return z;
    }

  private:
    template <class Get, class... A> Float part(int64_t bits, Get get, A... more) const {
        Float z(0, bits);
        check(get(z.handle(), handle(), more...));
        return z;
    }
};

namespace detail {

// A zero that is ready for a result.
template <class R> R blank([[maybe_unused]] int64_t prec) {
    if constexpr (has_prec(rank<R>)) return R(0, prec);
    else return R();
}

// At least `prec` bits, and enough for a float to hold x. No float need hold a Rational: one of this size, rounded
// again to `prec` bits, gives what x would, as x is further than 2^-prec / denominator, relatively, from any tie.
template <class T> int64_t room([[maybe_unused]] const T &x, int64_t prec = LMB_MIN_PREC) {
    int64_t bits = std::max(64, std::numeric_limits<std::conditional_t<std::is_floating_point_v<T>, T, int>>::digits);
    if constexpr (rank<T> == Rank::integer) bits = int64_t(x.bit_length());
    else if constexpr (rank<T> == Rank::rational) bits += prec + int64_t(x.numerator().bit_length() + x.denominator().bit_length());
    else if constexpr (rank<T> == Rank::rns) bits = ask(lmb_rns_get_exact_prec, x.handle());
    else if constexpr (has_prec(rank<T>)) bits = x.prec();
    else if constexpr (is_parts(rank<T>)) {
        int high = -1074, low = 1023;
        for (double part : x.handle()->x)
            if (std::isfinite(part) && part != 0) high = std::max(high, std::ilogb(part)), low = std::min(low, std::ilogb(part));
        bits = high - low + 55; // the last part's 53 bits, and 2 for carries
    }
    return std::max(bits, prec);
}

// The value of a point. A ball gives its midpoint, or NaN if it contains everything.
template <class T> auto as_float(const T &x) {
    if constexpr (rank<T> == Rank::ball) {
        return ask(lmb_ball_is_finite, x.handle()) ? x.mid() : Float(std::numeric_limits<double>::quiet_NaN(), x.prec());
    } else if constexpr (std::is_same_v<T, long double>) {
        if (!std::isfinite(x) || x == 0) return Float(double(x), room(x));
        int exponent;
        long double rest = std::frexp(x, &exponent);
        lmb_qd parts;
        for (double &part : parts.x) rest -= static_cast<long double>(part = double(rest));
        Float z(0, room(x));
        check(lmb_float_set_qd(z.handle(), &parts, LMB_ROUND_NEAREST));
        check(lmb_float_ldexp(z.handle(), z.handle(), exponent, LMB_ROUND_NEAREST));
        return z;
    } else {
        return Float(x, room(x));
    }
}

// Sets the handle or the pointer z to x, rounded once. For a float z it returns the side.
template <class Z, class T> lmb_status convert(Z z, const T &x, Round mode) {
    constexpr bool to_word = std::is_same_v<Z, int64_t *> || std::is_same_v<Z, uint64_t *>;
    if constexpr (has<Set, Z, Raw<T>>) {
        return check(try_call<Set>(mode, z, raw(x)));
    } else if constexpr (to_word && rank<T> == Rank::rational) {
        return convert(z, Int(x), mode);
    } else if constexpr ((to_word || std::is_same_v<Z, lmb_int>) && rank<T> == Rank::ball) {
        T whole(0, x.prec());
        check(lmb_ball_trunc(whole.handle(), x.handle()));
        if (!whole.is_exact()) throw Undecided("limbic: the ball is too wide to decide its whole part");
        if constexpr (to_word) return convert(z, whole.mid(), mode);
        else return check(lmb_ball_get_unique_int(z, whole.handle()));
    } else {
        return convert(z, as_float(x), mode);
    }
}

// Rounds x to a whole number, where x is on the given side of the value that it stands for. A tie has no more bits
// than x, so a step towards that value by a quarter of a unit of x passes no other tie.
inline void round_again(Float &x, lmb_status side) {
    Float finer(x, x.prec() + 2);
    if (side != LMB_OK) check((side == LMB_ABOVE ? lmb_float_next_down : lmb_float_next_up)(finer.handle(), finer.handle()));
    check(lmb_float_rint(x.handle(), finer.handle(), LMB_ROUND_NEAREST));
}

// Integers are truncated, and must fit. Others are rounded to nearest.
template <class To, class T> To to_built_in(const T &x) {
    if constexpr (std::is_same_v<To, bool>) {
        return x != 0;
    } else if constexpr (std::is_integral_v<To> || std::is_same_v<To, double>) {
        Raw<To> value;
        convert(&value, x, std::is_integral_v<To> ? Round::to_zero : Round::nearest);
        if constexpr (std::is_integral_v<To>)
            if (Raw<To>(To(value)) != value) throw Error(LMB_ERR_LIMIT, "limbic: " + std::to_string(value) + " does not fit the integer type");
        return To(value);
    } else {
        using Range = std::numeric_limits<To>;
        constexpr int64_t least = Range::min_exponent - Range::digits; // the exponent of the unit of subnormal numbers
        Float near(0, Range::digits);
        const lmb_status side = convert(near.handle(), x, Round::nearest);
        int64_t exponent;
        check(lmb_float_frexp(near.handle(), &exponent, near.handle(), LMB_ROUND_NEAREST));
        if (exponent > Range::max_exponent) return ask(lmb_float_signbit, near.handle()) ? -Range::infinity() : Range::infinity();
        if (exponent < Range::min_exponent) {
            check(lmb_float_ldexp(near.handle(), near.handle(), exponent - least, LMB_ROUND_NEAREST));
            round_again(near, side);
            exponent = least;
        }
        const lmb_qd parts = ask(lmb_qd_set_float, near.handle());
        const To sum = parts.x[1] == 0 ? To(parts.x[0]) : To(parts.x[0]) + To(parts.x[1]) + To(parts.x[2]);
        return std::ldexp(sum, int(exponent));
    }
}

} // namespace detail
} // namespace limbic

#endif
