// Arrays and views of them. The operators and functions of scalars serve these too, element by element.
#ifndef LMB_ARRAY_HPP
#define LMB_ARRAY_HPP

#include <initializer_list>
#include <string_view>
#include <vector>

#include "functions.hpp"
#include "text.hpp"

namespace limbic {

using Shape = std::vector<size_t>;

namespace detail {

constexpr lmb_kind kind_of(Rank r) {
    constexpr lmb_kind kinds[] = {0, 0, LMB_KIND_INT, 0, LMB_KIND_DD, LMB_KIND_QD, LMB_KIND_QD_BALL, LMB_KIND_FLOAT, LMB_KIND_BALL, LMB_KIND_RNS, 0};
    return kinds[int(r)];
}

inline lmb_status array_get_dd(lmb_dd *z, lmb_array x, size_t index) { return lmb_array_get_dds(z, 1, x, index); }
inline lmb_status array_get_qd(lmb_qd *z, lmb_array x, size_t index) { return lmb_array_get_qds(z, 1, x, index); }
inline lmb_status array_set_dd(lmb_array z, size_t index, const lmb_dd *x) { return lmb_array_set_dds(z, index, x, 1); }
inline lmb_status array_set_qd(lmb_array z, size_t index, const lmb_qd *x) { return lmb_array_set_qds(z, index, x, 1); }
inline lmb_status array_set_double(lmb_array z, size_t index, double x) { return lmb_array_set_doubles(z, index, &x, 1); }

using GetElement = Family<lmb_array_get_int, array_get_dd, array_get_qd, lmb_array_get_float, lmb_array_get_ball, lmb_array_get_rns>;
using SetElement = Family<lmb_array_set_int, array_set_dd, array_set_qd, lmb_array_set_float, lmb_array_set_ball, lmb_array_set_rns,
                          lmb_array_set_str, array_set_double>;

template <class E, class T> decltype(auto) in_kind(const T &x, int64_t prec);

} // namespace detail

// Elements of an array, which last as long as any view of them. Assigning to a view writes them; a View<const T> only reads.
template <class T> class View {
    static constexpr detail::Rank rank = detail::rank<T>;
    static_assert(detail::kind_of(rank) != 0, "limbic: an array holds Int, DD, QD, QDBall, Float, Ball or RNS");

  public:
    using value_type = std::conditional_t<rank == detail::Rank::qd_ball, Ball, std::remove_const_t<T>>;

    View(View &&) = default;
    // Converts a scalar or an array of any kind, and broadcasts it.
    template <class X, detail::If<detail::rank<X> != detail::Rank::none> = 0> View &operator=(const X &x) {
        if constexpr (detail::is_array<X>) check(lmb_array_set(writer(), x.handle()));
        else *this = Array<std::remove_const_t<T>>::full({}, x, prec());
        return *this;
    }
    View &operator=(const View &x) { return operator=<View>(x); }

    // For a function of limbic.h. It lasts until an Array is assigned to, moved from or destroyed.
    lmb_array handle() const { return own_.id.id ? own_.id : shared_empty(); }
    // 0 for a kind that has none.
    int64_t prec() const { return detail::ask(lmb_array_get_prec, handle()); }
    size_t size() const { return detail::ask(lmb_array_get_count, handle()); }
    Shape shape() const {
        size_t extents[LMB_MAX_NDIM], ndim;
        check(lmb_array_get_shape(extents, LMB_MAX_NDIM, &ndim, handle()));
        return Shape(extents, extents + ndim);
    }

    // An index counts in row-major order.
    value_type get(size_t index) const {
        auto z = detail::blank<value_type>(rank == detail::Rank::qd_ball ? default_prec : prec());
        detail::call<detail::GetElement>(z.handle(), handle(), index);
        return z;
    }
    // The element at one position along each axis.
    template <class... N> value_type operator()(N... positions) const { return get(index_of({size_t(positions)...})); }
    std::vector<value_type> to_vector() const {
        std::vector<value_type> all(size());
        for (size_t i = 0; i < all.size(); i++) all[i] = get(i);
        return all;
    }
    // Converts text or any number into one element.
    template <class X> void set(size_t index, const X &x) {
        using namespace detail;
        if constexpr (has<SetElement, lmb_array, size_t, Raw<X>>) call<SetElement>(writer(), index, raw(x));
        else if constexpr (detail::rank<X> == Rank::rational && rank == Rank::integer) set(index, div_exact(x.numerator(), x.denominator()));
        else if constexpr (detail::rank<X> == Rank::rational) set(index, to_string(x));
        else set(index, as_float(x));
    }

#define LMB_VIEW(name, parameters, ...)                                                    \
    View name parameters { return View(detail::ask(lmb_array_##name, handle(), __VA_ARGS__)); } \
    View<const T> name parameters const { return View<const T>(detail::ask(lmb_array_##name, handle(), __VA_ARGS__)); }
    // Views, as the C functions of these names make them.
    LMB_VIEW(slice, (int axis, size_t start, size_t count, int64_t step = 1), axis, start, count, step)
    LMB_VIEW(select, (int axis, size_t position), axis, position)
    LMB_VIEW(transpose, (const std::vector<int> &axes = {}), axes.size(), axes.data())
    LMB_VIEW(reshape, (const Shape &extents), extents.size(), extents.data())
#undef LMB_VIEW

#define LMB_IN_PLACE(symbol, F, least)                                                                                      \
    template <class X, detail::If<detail::promote<View, X>(detail::Rank::least) == rank> = 0> View &operator symbol(const X &x) { \
        detail::call<detail::F>(writer(), handle(), detail::in_kind<std::remove_const_t<T>>(x, prec()).handle());           \
        return *this;                                                                                                       \
    }
    // These keep the shape and the precision.
    LMB_IN_PLACE(+=, Add, integer)
    LMB_IN_PLACE(-=, Sub, integer)
    LMB_IN_PLACE(*=, Mul, integer)
    LMB_IN_PLACE(/=, Div, rational)
#undef LMB_IN_PLACE

    // The handle, set to round as the context does.
    lmb_array writer() {
        static_assert(!std::is_const_v<T>, "limbic: this view is of a const array");
        if (!own_.id.id) own_.id = make({0}, default_prec);
        if (rank == detail::Rank::real) check(lmb_array_set_rounding(own_.id, lmb_round(Context::rounding())));
        return own_.id;
    }

  protected:
    template <class> friend class View;

    explicit View(lmb_array owned) { own_.id = owned; }
    static lmb_array make(const Shape &extents, int64_t prec) { return detail::ask(lmb_array_new, detail::kind_of(rank), prec, extents.size(), extents.data()); }

    detail::Unique<lmb_array> own_;

  private:
    static lmb_array shared_empty() {
        static const lmb_array empty = make({0}, default_prec);
        return empty;
    }

    size_t index_of(const Shape &positions) const {
        const Shape extents = shape();
        if (positions.size() != extents.size())
            throw Error(LMB_ERR_SHAPE, "limbic: " + std::to_string(positions.size()) + " positions for " + std::to_string(extents.size()) + " axes");
        size_t index = 0;
        for (size_t k = 0; k < extents.size(); k++) {
            if (positions[k] >= extents[k]) throw Error(LMB_ERR_ARGUMENT, "limbic: the position is past the end of axis " + std::to_string(k));
            index = index * extents[k] + positions[k];
        }
        return index;
    }
};

// An array that is a value: a copy has elements of its own, and assignment replaces the shape and the precision.
template <class T> class Array : public View<T> {
  public:
    using typename View<T>::value_type;

    // An empty vector.
    Array() noexcept : View<T>(lmb_array{}) {}
    Array(const Array &x) : Array(x, x.prec()) {}
    Array(Array &&) = default;
    Array &operator=(Array x) noexcept {
        this->own_ = std::move(x.own_);
        return *this;
    }
    // A copy of a view, or a conversion from another kind.
    template <class U, detail::If<std::is_same_v<const U, const T>> = 0> Array(const View<U> &x) : Array(x, x.prec()) {}
    template <class U, detail::If<!std::is_same_v<const U, const T>> = 0> explicit Array(const View<U> &x) : Array(x, detail::result_prec(x.prec())) {}
    template <class U> Array(const View<U> &x, int64_t prec) : Array(zeros(x.shape(), prec)) { check(lmb_array_set(this->writer(), x.handle())); }
    // A vector, and a matrix by its rows. The first is a template so that {4, 2} is a row, and not 4 at 2 bits.
    template <class = void> Array(std::initializer_list<value_type> items) : Array(from(items)) {}
    Array(std::initializer_list<std::initializer_list<value_type>> rows) : Array() {
        std::vector<value_type> items;
        for (const auto &row : rows) {
            if (row.size() != rows.begin()->size()) throw Error(LMB_ERR_SHAPE, "limbic: the rows differ in length");
            items.insert(items.end(), row.begin(), row.end());
        }
        this->own_.id = detail::ask(lmb_array_reshape, from(items).handle(), size_t(2), Shape{rows.size(), rows.size() ? rows.begin()->size() : 0}.data());
    }

    static Array zeros(const Shape &extents, int64_t prec = Context::prec()) {
        Array z;
        z.own_.id = Array::make(extents, prec);
        return z;
    }
    template <class X> static Array full(const Shape &extents, const X &x, int64_t prec = Context::prec()) {
        Array one = zeros({}, prec);
        one.set(0, x);
        if (extents.empty()) return one;
        Array z = zeros(extents, prec);
        check(lmb_array_set(z.writer(), one.handle()));
        return z;
    }
    // A matrix from the text of a table, with the options of lmb_array_read_table.
    static Array from_table(std::string_view text, const std::string &options = "", int64_t prec = Context::prec()) {
        Array z;
        z.own_.id = detail::ask(lmb_array_read_table, detail::kind_of(detail::rank<T>), prec, lmb_round(Context::rounding()),
                                reinterpret_cast<const uint8_t *>(text.data()), text.size(), detail::c_text(options));
        return z;
    }
    // A vector from a container of numbers or text. With no precision it has the context's, or else the widest item's.
    template <class Items> static Array from(const Items &items, int64_t prec = 0) {
        int64_t widest = 0;
        if constexpr (detail::has_prec(detail::rank<decltype(*std::begin(items))>))
            for (const auto &x : items) widest = std::max(widest, x.prec());
        Array z = zeros({std::size(items)}, prec ? prec : detail::result_prec(widest));
        size_t index = 0;
        if constexpr (std::is_same_v<Items, std::vector<double>>) check(lmb_array_set_doubles(z.writer(), index, items.data(), items.size()));
        else
            for (const auto &x : items) z.set(index++, x);
        return z;
    }
};

namespace detail {

template <class T> Shape shape_of([[maybe_unused]] const T &x) {
    if constexpr (is_array<T>) return x.shape();
    else return {};
}

// The shape that operands fill together. The library reports those that do not fit it.
inline Shape broadcast(std::initializer_list<Shape> shapes) {
    Shape all;
    for (const Shape &shape : shapes) {
        if (shape.size() > all.size()) all.insert(all.begin(), shape.size() - all.size(), 1);
        for (size_t k = 0, at = all.size() - shape.size(); k < shape.size(); k++, at++)
            if (all[at] == 1) all[at] = shape[k];
    }
    return all;
}

template <class X, class Y> std::vector<uint8_t> truths(const X &x, lmb_relation relation, const Y &y) {
    size_t count = 1;
    for (size_t extent : broadcast({x.shape(), y.shape()})) count *= extent;
    std::vector<uint8_t> answers(count);
    check(lmb_array_test(answers.data(), count, x.handle(), relation, y.handle()));
    return answers;
}

template <class X, class Y> bool any(const X &x, lmb_relation relation, const Y &y) {
    const std::vector<uint8_t> answers = truths(x, relation, y);
    return std::find(answers.begin(), answers.end(), LMB_YES) != answers.end();
}

// An operand as an array of the kind E. Floats and balls take its exact value, at `prec` bits if they are enough.
template <class E, class T> decltype(auto) in_kind(const T &x, [[maybe_unused]] int64_t prec) {
    constexpr bool widens = rank<E> == Rank::real || rank<E> == Rank::ball;
    if constexpr (!is_array<T>) {
        static_assert(rank<E> != Rank::real || rank<T> != Rank::rational, "limbic: convert the Rational to a Float first");
        return Array<E>::full({}, x, widens ? room(x, prec) : rank<T> == Rank::rns ? width(x) : prec);
    } else if constexpr (rank<T> == rank<E>) {
        return x;
    } else if constexpr (!widens || rank<T> == Rank::real || rank<T> == Rank::qd_ball) {
        return Array<E>(x, std::max(prec, rank<T> == Rank::qd_ball ? default_prec : width(x)));
    } else {
        Array<Float> z(x, prec);
        while (any(z, LMB_LT, x) || any(z, LMB_GT, x)) z = Array<Float>(x, 2 * z.prec() + 64);
        if constexpr (rank<E> == Rank::real) return z;
        else return Array<E>(z, z.prec());
    }
}

template <class E, class T> decltype(auto) argument(const T &x, [[maybe_unused]] int64_t prec) {
    if constexpr (is_verbatim<T>) return x;
    else return in_kind<E>(x, prec);
}

template <class F, class E> struct Apply<F, Array<E>> {
    template <class... A> static Array<E> to(A &&...a) {
        const int64_t prec = common_prec(a...);
        const Shape shape = broadcast({shape_of(a)...});
        Array<E> *reused = nullptr;
        ((reused = reused || shape_of(a) != shape ? reused : spare<Array<E>>(std::forward<A>(a), prec)), ...);
        if (!reused) return shaped(shape, a...);
        fill(*reused, prec, a...);
        return std::move(*reused);
    }

    template <class... A> static Array<E> shaped(const Shape &shape, const A &...a) {
        auto z = Array<E>::zeros(shape, common_prec(a...));
        fill(z, common_prec(a...), a...);
        return z;
    }

    template <class... A> static void fill(Array<E> &z, int64_t prec, const A &...a) {
        static_assert(has<F, lmb_array, Raw<std::conditional_t<is_verbatim<A>, A, Array<E>>>...>, "limbic: arrays have no such function");
        call<F>(z.writer(), raw(argument<E>(a, prec))...);
    }
};

template <auto function, Rank least, class... A> auto shaped(const Shape &shape, const A &...a) {
    return Apply<Family<function>, Promoted<least, A...>>::shaped(shape, a...);
}

// The library reports an axis that is not there.
inline Shape without(Shape shape, int axis) {
    const int64_t at = axis < 0 ? axis + int64_t(shape.size()) : axis;
    if (at >= 0 && at < int64_t(shape.size())) shape.erase(shape.begin() + at);
    return axis == LMB_ALL_AXES ? Shape() : shape;
}

} // namespace detail

// A reduction of all elements gives a scalar, and one along an axis gives an array.
#define LMB_REDUCTION(name, least)                                                                                              \
    template <class T> auto name(const View<T> &x, int axis) {                                                                  \
        return detail::shaped<lmb_array_##name, detail::Rank::least>(detail::without(x.shape(), axis), x, detail::Verbatim<int>{axis}); \
    }                                                                                                                           \
    template <class T> auto name(const View<T> &x) { return name(x, int(LMB_ALL_AXES)).get(0); }
LMB_REDUCTION(sum, integer)
LMB_REDUCTION(norm, real)
LMB_REDUCTION(min, integer)
LMB_REDUCTION(max, integer)
#undef LMB_REDUCTION

template <class T, class U> auto dot(const View<T> &x, const View<U> &y, int axis) {
    const Shape shape = detail::without(detail::broadcast({x.shape(), y.shape()}), axis);
    return detail::shaped<lmb_array_dot, detail::Rank::integer>(shape, x, y, detail::Verbatim<int>{axis});
}
template <class T, class U> auto dot(const View<T> &x, const View<U> &y) { return dot(x, y, LMB_ALL_AXES).get(0); }

inline Array<Int> convolve(const Array<Int> &x, const Array<Int> &y) {
    return detail::shaped<lmb_array_convolve, detail::Rank::integer>({x.size() && y.size() ? x.size() + y.size() - 1 : 0}, x, y);
}

template <class T, class U> auto matmul(const View<T> &x, const View<U> &y) {
    const Shape left = x.shape(), right = y.shape();
    Shape shape = detail::broadcast({detail::without(detail::without(left, -1), -1), detail::without(detail::without(right, -1), -1)});
    if (left.size() > 1) shape.push_back(left[left.size() - 2]);
    if (right.size() > 1) shape.push_back(right.back());
    return detail::shaped<lmb_array_matmul, detail::Rank::integer>(shape, x, y);
}

template <class T, class U> auto solve(const View<T> &a, const View<U> &b) { return detail::shaped<lmb_array_solve, detail::Rank::real>(b.shape(), a, b); }
template <class T> auto inv(const View<T> &a) { return detail::shaped<lmb_array_inv, detail::Rank::real>(a.shape(), a); }
template <class T> auto cholesky(const View<T> &a) { return detail::shaped<lmb_array_cholesky, detail::Rank::real>(a.shape(), a); }
template <class T> auto det(const View<T> &a) { return detail::shaped<lmb_array_det, detail::Rank::integer>({}, a).get(0); }

template <class T, class U> auto lstsq(const View<T> &a, const View<U> &b) {
    Shape shape = b.shape();
    if (!shape.empty() && !a.shape().empty()) shape[0] = a.shape().back();
    return detail::shaped<lmb_array_lstsq, detail::Rank::real>(shape, a, b);
}

// Row i of lower * upper is row rows[i] of the matrix.
template <class T> struct LU {
    Array<T> lower, upper;
    std::vector<size_t> rows;
};

template <class T> auto lu(const View<T> &a) {
    using E = detail::OfRank<detail::promote<View<T>>(detail::Rank::real)>;
    const int64_t prec = detail::common_prec(a);
    const Shape shape = a.shape();
    LU<E> z{Array<E>::zeros(shape, prec), Array<E>::zeros(shape, prec), std::vector<size_t>(shape.empty() || !a.size() ? 0 : shape[0])};
    check(lmb_array_lu(z.lower.writer(), z.upper.writer(), z.rows.data(), z.rows.size(), detail::in_kind<E>(a, prec).handle()));
    return z;
}

// An lmb_truth for each pair of elements, in row-major order. The comparison is exact.
template <class T, class Y> std::vector<uint8_t> test(const View<T> &x, lmb_relation relation, const Y &y) {
    if constexpr (detail::is_array<Y>) return detail::truths(x, relation, y);
    else return detail::truths(x, relation, detail::in_kind<std::conditional_t<detail::rank<Y> == detail::Rank::ball, Ball, Float>>(y, LMB_MIN_PREC));
}

// Many operations on arrays in one call. `names` lists the variables in the order of the operands, with commas between.
class Formula {
  public:
    explicit Formula(const std::string &text, const std::string &names = "") {
        own_.id = detail::ask(lmb_formula_new);
        check(lmb_formula_set_str(own_.id, detail::c_text(text), detail::c_text(names)));
    }

    lmb_formula handle() const noexcept { return own_.id; }

    template <class... A, detail::If<detail::is_array<detail::Common<A...>>> = 0> detail::Common<A...> operator()(const A &...a) const {
        using E = detail::OfRank<detail::rank<detail::Common<A...>>>;
        const int64_t prec = detail::common_prec(a...);
        auto z = Array<E>::zeros(detail::broadcast({detail::shape_of(a)...}), prec);
        check(lmb_array_evaluate(z.writer(), own_.id, std::vector<lmb_array>{detail::in_kind<E>(a, prec).handle()...}.data(), sizeof...(A)));
        return z;
    }

  private:
    detail::Unique<lmb_formula> own_;
};

// Nested lists, as `[[1, 2], [3, 4]]`. The stream's width applies to each element.
template <class T> std::ostream &operator<<(std::ostream &out, const View<T> &x) {
    const Shape shape = x.shape();
    if (shape.empty()) return out << x.get(0);
    const std::streamsize width = out.width(0);
    out << '[';
    for (size_t i = 0; i < shape[0]; i++) {
        out << (i ? ", " : "");
        out.width(width);
        out << x.select(0, i);
    }
    return out << ']';
}

} // namespace limbic

#endif
