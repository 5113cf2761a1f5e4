// The type that mixed operands give.
#ifndef LMB_PROMOTION_HPP
#define LMB_PROMOTION_HPP

#include <cstddef>
#include <tuple>
#include <type_traits>

namespace limbic {

class Int;
class Rational;
class DD;
class QD;
class Float;
class Ball;
class RNS;
// Array<QDBall> holds balls whose midpoints are quad-doubles. Its elements are read and written as Balls.
struct QDBall {};
template <class T> class View;
template <class T> class Array;

namespace detail {

// In the order of promotion. `word` and `machine_real` are built-in numbers, but not a compiler's wider ones, which
// the C interface would cut short.
enum class Rank { word, machine_real, integer, rational, dd, qd, qd_ball, real, ball, rns, none };

template <class T> inline constexpr Rank rank = Rank::none;
template <class T> inline constexpr Rank rank<const T> = rank<T>;
template <class T> inline constexpr Rank rank<T &> = rank<T>;
template <class T> inline constexpr Rank rank<View<T>> = rank<T>;
template <class T> inline constexpr Rank rank<Array<T>> = rank<T>;
#define LMB_RANK(type, name) template <> inline constexpr Rank rank<type> = Rank::name;
#define LMB_WORDS(type) LMB_RANK(signed type, word) LMB_RANK(unsigned type, word)
LMB_RANK(bool, word) LMB_RANK(char, word) LMB_WORDS(char) LMB_WORDS(short) LMB_WORDS(int) LMB_WORDS(long) LMB_WORDS(long long)
LMB_RANK(float, machine_real) LMB_RANK(double, machine_real) LMB_RANK(long double, machine_real)
LMB_RANK(Int, integer) LMB_RANK(Rational, rational) LMB_RANK(DD, dd) LMB_RANK(QD, qd) LMB_RANK(QDBall, qd_ball)
LMB_RANK(Float, real) LMB_RANK(Ball, ball) LMB_RANK(RNS, rns)
#undef LMB_WORDS
#undef LMB_RANK

template <class T> inline constexpr bool is_array = false;
template <class T> inline constexpr bool is_array<const T> = is_array<T>;
template <class T> inline constexpr bool is_array<T &> = is_array<T>;
template <class T> inline constexpr bool is_array<View<T>> = true;
template <class T> inline constexpr bool is_array<Array<T>> = true;

template <class T> inline constexpr bool is_word = rank<T> == Rank::word;
template <class T> inline constexpr bool is_built_in = rank<T> < Rank::integer;
// One of Limbic's scalars.
template <class T> inline constexpr bool is_number = !is_built_in<T> && rank<T> != Rank::none && !is_array<T>;

constexpr bool is_exact(Rank r) { return r == Rank::integer || r == Rank::rational; }
constexpr bool is_parts(Rank r) { return r == Rank::dd || r == Rank::qd; }
constexpr bool has_prec(Rank r) { return r == Rank::real || r == Rank::ball || r == Rank::rns; }

// The rank of a result, or none if the operands do not mix. `least` is what the operation makes of two integers.
template <class... A> constexpr Rank promote(Rank least) {
    Rank top = Rank::word;
    ((top = rank<A> > top ? rank<A> : top), ...);
    if (top < Rank::integer) return Rank::none;
    if (top == Rank::rns) return ((rank<A> == top || is_built_in<A>) && ...) ? top : Rank::none;
    if (least == Rank::ball || (top == Rank::real && ((rank<A> == Rank::qd_ball) || ...))) return Rank::ball;
    if (!is_exact(top)) return top;
    if (least > top) top = least;
    return ((rank<A> == Rank::machine_real) || ...) || (top == Rank::rational && (is_array<A> || ...)) ? Rank::real : top;
}

template <Rank r> using OfRank = std::tuple_element_t<std::size_t(r), std::tuple<void, void, Int, Rational, DD, QD, QDBall, Float, Ball, RNS>>;

template <Rank r, bool array> struct Result {
    using type = std::conditional_t<array, Array<OfRank<r>>, OfRank<r>>;
};
template <bool array> struct Result<Rank::none, array> {};

template <Rank least, class... A> using Promoted = typename Result<promote<A...>(least), (is_array<A> || ...)>::type;
// The results of addition and its like, and of a real function.
template <class... A> using Common = Promoted<Rank::integer, A...>;
template <class... A> using Inexact = Promoted<Rank::real, A...>;

} // namespace detail
} // namespace limbic

#endif
