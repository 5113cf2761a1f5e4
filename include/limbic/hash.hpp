// std::hash for the point types. Equal numbers of one type hash alike, whatever their precisions.
#ifndef LMB_HASH_HPP
#define LMB_HASH_HPP

#include <functional>

#include "text.hpp"

namespace limbic::detail {

inline size_t mixed(size_t a, size_t b) { return a * 0x9e3779b97f4a7c15 + b; }

template <class T> struct Hash {
    size_t operator()(const T &x) const {
        if constexpr (rank<T> == Rank::integer) {
            return std::hash<std::string>()(to_string(x, 16));
        } else if constexpr (rank<T> == Rank::rational) {
            return mixed(Hash<Int>()(x.numerator()), Hash<Int>()(x.denominator()));
        } else if (const lmb_class kind = class_of(x); kind != LMB_CLASS_REGULAR) {
            return size_t(kind);
        } else {
            Int odd;
            int64_t exponent;
            check(lmb_float_get_int_2exp(odd.handle(), &exponent, Float(x, room(x)).handle()));
            return mixed(Hash<Int>()(odd), size_t(exponent));
        }
    }
};

} // namespace limbic::detail

namespace std {
template <> struct hash<limbic::Int> : limbic::detail::Hash<limbic::Int> {};
template <> struct hash<limbic::Rational> : limbic::detail::Hash<limbic::Rational> {};
template <> struct hash<limbic::DD> : limbic::detail::Hash<limbic::DD> {};
template <> struct hash<limbic::QD> : limbic::detail::Hash<limbic::QD> {};
template <> struct hash<limbic::Float> : limbic::detail::Hash<limbic::Float> {};
template <> struct hash<limbic::RNS> : limbic::detail::Hash<limbic::RNS> {};
} // namespace std

#endif
