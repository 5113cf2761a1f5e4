// The one way in which an operation runs on mixed operands, and the operators.
#ifndef LMB_OPERATORS_HPP
#define LMB_OPERATORS_HPP

#include "numbers.hpp"

// The functions of one name for every type that is not exact.
#define LMB_DETAIL_REALS(name) lmb_dd_##name, lmb_qd_##name, lmb_float_##name, lmb_ball_##name, lmb_rns_##name, lmb_array_##name

namespace limbic {
namespace detail {

#define LMB_ARITHMETIC(name) lmb_rat_##name, LMB_DETAIL_REALS(name), lmb_float_##name##_int, lmb_float_##name##_i64, lmb_float_##name##_double
#define LMB_REFLECTED(name) lmb_float_int_##name, lmb_float_i64_##name, lmb_float_double_##name
using Add = Family<lmb_int_add, LMB_ARITHMETIC(add)>;
using Sub = Family<lmb_int_sub, LMB_ARITHMETIC(sub), LMB_REFLECTED(sub)>;
using Mul = Family<lmb_int_mul, LMB_ARITHMETIC(mul)>;
using Div = Family<lmb_rat_set_ratio, LMB_ARITHMETIC(div), LMB_REFLECTED(div)>;
using Neg = Family<lmb_int_neg, lmb_rat_neg, LMB_DETAIL_REALS(neg)>;
using Copy = Family<lmb_int_set, lmb_rat_set, lmb_float_set, lmb_ball_set, lmb_rns_set, lmb_array_set>;
using Cmp = Family<lmb_int_cmp, lmb_rat_cmp, lmb_dd_cmp, lmb_qd_cmp, lmb_float_cmp, lmb_rns_cmp, lmb_float_cmp_int, lmb_float_cmp_i64, lmb_float_cmp_double>;
#undef LMB_ARITHMETIC
#undef LMB_REFLECTED

inline lmb_status int_rest(lmb_int z, lmb_int x, lmb_int y) { return lmb_int_divmod({}, z, x, y, LMB_ROUND_TO_ZERO); }

// Whether an R can stand for an operand that promotes to it: by its value, or for a ball by containing it.
template <class R, class T>
inline constexpr bool holds = is_parts(rank<R>) ? is_parts(rank<T>) || (is_built_in<T> && !std::is_same_v<T, long double>)
                                                : rank<R> != Rank::real || rank<T> != Rank::rational;

// x as an R, at `prec` bits if they are enough, which is fastest. An RNS float of any precision holds a built-in number.
template <class R, class T> decltype(auto) hold(const T &x, [[maybe_unused]] int64_t prec) {
    if constexpr (std::is_same_v<R, T> || is_verbatim<T>) return x;
    else if constexpr (has_prec(rank<R>)) return R(x, rank<R> == Rank::rns ? prec : room(x, prec));
    else return R(x);
}

// A ball that contains everything counts as infinite, and any other as regular.
template <class T> lmb_class class_of(const T &x) {
    if constexpr (is_exact(rank<T>)) return x ? LMB_CLASS_REGULAR : LMB_CLASS_ZERO;
    else if constexpr (is_parts(rank<T>)) return class_of(x.handle()->x[0]);
    else if constexpr (rank<T> == Rank::real) return ask(lmb_float_get_class, x.handle());
    else if constexpr (rank<T> == Rank::rns) return ask(lmb_rns_get_class, x.handle());
    else if constexpr (rank<T> == Rank::ball) return ask(lmb_ball_is_finite, x.handle()) ? LMB_CLASS_REGULAR : LMB_CLASS_INFINITE;
    else return std::isnan(x) ? LMB_CLASS_NAN : std::isinf(x) ? LMB_CLASS_INFINITE : x == 0 ? LMB_CLASS_ZERO : LMB_CLASS_REGULAR;
}

// z = F of the operands, at their exact values. z may be one of them.
template <class F, class R, class... A> void compute(R &z, const A &...a) {
    using Z = decltype(z.handle());
    constexpr bool native = has<F, Z, Raw<std::conditional_t<is_verbatim<A>, A, R>>...>;
    if constexpr (has<F, Z, Raw<A>...>) {
        call<F>(z.handle(), raw(a)...);
    } else if constexpr (native && (holds<R, A> && ...)) {
        call<F>(z.handle(), raw(hold<R>(a, width(z)))...);
    } else if constexpr (rank<R> == Rank::real) {
        static_assert(sizeof...(A) == 2 && has<F, lmb_rat, lmb_rat, lmb_rat>, "limbic: convert the Rational to a Float or a Ball first");
        // Where an operand is special or the result is zero, the rules of floats decide, and `room` is enough.
        Rational exact;
        if (((class_of(a) == LMB_CLASS_REGULAR) && ...)) compute<F>(exact, a...);
        if (exact) convert(z.handle(), exact, settings.rounding);
        else call<F>(z.handle(), raw(hold<R>(a, width(z)))...);
    } else {
        static_assert(is_parts(rank<R>) || rank<R> == Rank::rns, "limbic: this type has no such function");
        // 256 bits are well inside a quad-double's error bound. 2100 hold any, for functions such as ldexp that are exact.
        const Context nearest(Round::nearest);
        const Z result = z.handle(); // first, or `room` would see the shared zero
        Float near(0, rank<R> == Rank::rns ? room(z) : native ? 256 : 2100);
        compute<F>(near, a...);
        convert(result, near, Round::nearest);
    }
}

// An operand that is about to be destroyed, and that can take the result.
template <class R, class A> R *spare([[maybe_unused]] A &&x, [[maybe_unused]] int64_t prec) {
    if constexpr (std::is_same_v<A, R>) return !has_prec(rank<R>) || width(x) == prec ? &x : nullptr;
    else return nullptr;
}

template <class... A> int64_t common_prec(const A &...a) { return result_prec(std::max({int64_t(0), width(a)...})); }

// Makes an R from F of the operands. array.hpp has the same for arrays.
template <class F, class R> struct Apply {
    template <class... A> static R to(A &&...a) {
        const int64_t prec = has_prec(rank<R>) ? common_prec(a...) : 0;
        R *reused = nullptr;
        ((reused = reused ? reused : spare<R>(std::forward<A>(a), prec)), ...);
        if (reused) {
            compute<F>(*reused, a...);
            return std::move(*reused);
        }
        R z = blank<R>(prec);
        compute<F>(z, a...);
        return z;
    }
};

template <class F, Rank least, class... A> Promoted<least, A...> apply(A &&...a) { return Apply<F, Promoted<least, A...>>::to(std::forward<A>(a)...); }

// The C interface has the mixed forms of + and * with the float first.
template <class F, Rank least, class X, class Y> Promoted<least, X, Y> commute(X &&x, Y &&y) {
    if constexpr (rank<Y> == Rank::real && rank<X> != Rank::real) return detail::apply<F, least>(std::forward<Y>(y), std::forward<X>(x));
    else return detail::apply<F, least>(std::forward<X>(x), std::forward<Y>(y));
}

constexpr lmb_relation mirror(lmb_relation r) { return (r & LMB_EQ) | (r & LMB_LT ? LMB_GT : 0) | (r & LMB_GT ? LMB_LT : 0); }

// LMB_LT, LMB_EQ or LMB_GT for two points, exactly, or 0 if one is NaN.
template <class X, class Y> lmb_relation order_of(const X &x, const Y &y) {
    using R = Common<X, Y>;
    if constexpr (has<Cmp, int *, Raw<X>, Raw<Y>>) {
        int order = 0;
        const lmb_status status = try_call<Cmp>(Round::nearest, &order, raw(x), raw(y));
        return status == LMB_ERR_DOMAIN ? 0 : (check(status), 1 << (order + 1));
    } else if constexpr (has<Cmp, int *, Raw<Y>, Raw<X>> || (rank<X> == Rank::rational && rank<R> != Rank::rational)) {
        return mirror(order_of(y, x));
    } else if constexpr (holds<R, X> && holds<R, Y>) {
        const int64_t prec = std::max({width(x), width(y), int64_t(LMB_MIN_PREC)});
        return order_of(hold<R>(x, prec), hold<R>(y, prec));
    } else if constexpr (rank<Y> == Rank::rational) {
        const Context nearest(Round::nearest); // so that an overflow keeps the order
        Float scaled(0, room(x) + room(y.denominator()));
        compute<Mul>(scaled, x, y.denominator());
        return order_of(scaled, y.numerator());
    } else {
        return order_of(as_float(x), as_float(y));
    }
}

template <class X, class Y> lmb_truth truth_of(const X &x, lmb_relation relation, const Y &y) {
    if constexpr (rank<X> == Rank::ball) {
        // No ball is just such a y, but the midpoint decides if y lies outside.
        if constexpr (rank<Y> == Rank::rational) {
            if (!ask(lmb_ball_contains_rat, x.handle(), y.handle())) return truth_of(x.mid(), relation, y);
        } else if constexpr (rank<Y> != Rank::ball) {
            if (class_of(y) > LMB_CLASS_REGULAR && class_of(x) == LMB_CLASS_REGULAR) return truth_of(x.mid(), relation, y);
        }
        return ask(lmb_ball_test, x.handle(), relation, raw(hold<Ball>(y, x.prec())));
    } else if constexpr (rank<Y> == Rank::ball) {
        return truth_of(y, mirror(relation), x);
    } else {
        const lmb_relation order = order_of(x, y);
        return order ? (order & relation) != 0 : relation == LMB_NE;
    }
}

inline bool decide(lmb_truth truth, const char *symbol) {
    if (truth == LMB_UNKNOWN) throw Undecided(std::string("limbic: the balls are too wide to decide ") + symbol);
    return truth == LMB_YES;
}

// n as the unsigned argument of a C function.
template <class T> Verbatim<uint64_t> natural(T n, const char *name) {
    if constexpr (std::is_signed_v<T>)
        if (n < 0) throw Error(LMB_ERR_DOMAIN, std::string("limbic: ") + name + " is negative");
    return {uint64_t(n)};
}

template <class... A> using IfScalars = If<is_number<Common<A...>>>;
template <class... A> using IfBalls = If<std::is_same_v<Promoted<Rank::ball, A...>, Ball>>;
template <class... A> using IntResult = std::enable_if_t<std::is_same_v<Common<A...>, Int>, Int>;

} // namespace detail

// x op= y is x = x op y, in place. It compiles only if that has the type of x.
#define LMB_ASSIGNING(symbol)                                                                                                   \
    template <class X, class Y, detail::If<detail::is_number<X> && !std::is_const_v<X>> = 0>                                    \
    auto operator symbol##=(X &x, const Y &y)->std::enable_if_t<std::is_same_v<decltype(std::move(x) symbol y), X>, X &> {      \
        return x = std::move(x) symbol y;                                                                                       \
    }
#define LMB_OPERATOR(symbol, how, F, least)                                                                                     \
    template <class X, class Y> detail::Promoted<detail::Rank::least, X, Y> operator symbol(X &&x, Y &&y) {                     \
        return detail::how<detail::F, detail::Rank::least>(std::forward<X>(x), std::forward<Y>(y));                             \
    }                                                                                                                           \
    LMB_ASSIGNING(symbol)
#define LMB_INT_OPERATOR(symbol, function)                                                                                      \
    template <class X, class Y> detail::IntResult<X, Y> operator symbol(X &&x, Y &&y) {                                         \
        return detail::apply<detail::Family<function>, detail::Rank::integer>(std::forward<X>(x), std::forward<Y>(y));          \
    }                                                                                                                           \
    LMB_ASSIGNING(symbol)
#define LMB_SHIFT(symbol, function)                                                                                             \
    template <class X, class N, detail::If<detail::is_word<N>> = 0> detail::IntResult<X> operator symbol(X &&x, N bits) {       \
        return detail::apply<detail::Family<function>, detail::Rank::integer>(std::forward<X>(x), detail::natural(bits, "the shift")); \
    }                                                                                                                           \
    LMB_ASSIGNING(symbol)
#define LMB_COMPARISON(symbol, relation)                                                                                        \
    template <class X, class Y, detail::IfScalars<X, Y> = 0> bool operator symbol(const X &x, const Y &y) {                     \
        return detail::decide(detail::truth_of(x, relation, y), #symbol);                                                       \
    }
#define LMB_STEP(symbol, step)                                                                                                  \
    template <class X, detail::If<detail::is_number<X>> = 0> X &operator symbol(X &x) { return x += step; }                     \
    template <class X, detail::If<detail::is_number<X>> = 0> X operator symbol(X &x, int) { return std::exchange(x, x + step); }

LMB_OPERATOR(+, commute, Add, integer)
LMB_OPERATOR(-, apply, Sub, integer)
LMB_OPERATOR(*, commute, Mul, integer)
LMB_OPERATOR(/, apply, Div, rational)
LMB_INT_OPERATOR(%, detail::int_rest)
LMB_INT_OPERATOR(&, lmb_int_and)
LMB_INT_OPERATOR(|, lmb_int_or)
LMB_INT_OPERATOR(^, lmb_int_xor)
LMB_SHIFT(<<, lmb_int_shift_left)
LMB_SHIFT(>>, lmb_int_shift_right)
LMB_COMPARISON(<, LMB_LT)
LMB_COMPARISON(<=, LMB_LE)
LMB_COMPARISON(>, LMB_GT)
LMB_COMPARISON(>=, LMB_GE)
LMB_COMPARISON(==, LMB_EQ)
LMB_COMPARISON(!=, LMB_NE)
LMB_STEP(++, 1)
LMB_STEP(--, -1)
#undef LMB_ASSIGNING
#undef LMB_OPERATOR
#undef LMB_INT_OPERATOR
#undef LMB_SHIFT
#undef LMB_COMPARISON
#undef LMB_STEP

template <class X> detail::Common<X> operator-(X &&x) { return detail::apply<detail::Neg, detail::Rank::integer>(std::forward<X>(x)); }
template <class X> detail::IntResult<X> operator~(X &&x) { return detail::apply<detail::Family<lmb_int_not>, detail::Rank::integer>(std::forward<X>(x)); }

// x, rounded to the context's precision.
template <class X> detail::Common<X> operator+(X &&x) {
    if constexpr (detail::is_parts(detail::rank<X>)) return std::forward<X>(x);
    else return detail::apply<detail::Copy, detail::Rank::integer>(std::forward<X>(x));
}

// A comparison that does not throw for wide balls: LMB_YES, LMB_NO or LMB_UNKNOWN.
template <class X, class Y, detail::IfScalars<X, Y> = 0> lmb_truth test(const X &x, lmb_relation relation, const Y &y) {
    if (relation < LMB_LT || relation > LMB_GE) throw Error(LMB_ERR_ARGUMENT, "limbic::test: " + std::to_string(relation) + " is not a relation");
    return detail::truth_of(x, relation, y);
}

} // namespace limbic

#endif
