// Arrays of integers against loops over GMP's.
#include "harness/arrays.hpp"
#include "harness/operations.hpp"
#include "harness/test.hpp"

namespace {

// Elements of mixed sizes, of one size, or all the greatest of one size, which makes the greatest sums.
Integers elements(size_t count, int64_t bits) {
    Integers values(count, pick({-1, 1}) * ((mpz_class(1) << bits) - 1));
    if (int style = random_in(0, 4))
        for (mpz_class &value : values) value = edge_integer(style > 2 ? bits : log_uniform(bits));
    return values;
}

Integers convolution(const Integers &x, const Integers &y) {
    Integers z(x.empty() || y.empty() ? 0 : x.size() + y.size() - 1);
    for (size_t i = 0; i < x.size(); i++)
        for (size_t j = 0; j < y.size(); j++) mpz_addmul(z[i + j].get_mpz_t(), x[i].get_mpz_t(), y[j].get_mpz_t());
    return z;
}

} // namespace

TEST_ON_EACH_TIER(integer_array_elements_equal_gmp) {
    const std::pair<decltype(&mpz_add), decltype(&lmb_array_add)> rows[] = {{mpz_add, lmb_array_add}, {mpz_sub, lmb_array_sub}, {mpz_mul, lmb_array_mul}};
    for (int i = 0; i < 500; i++) {
        auto [oracle, ours] = pick(rows);
        const Aliasing &aliasing = random_aliasing();
        size_t count = log_uniform(60);
        Integers a = elements(count, log_uniform(9000)), b = aliasing.y_is_x ? a : elements(count, log_uniform(9000)), want(count);
        for (size_t k = 0; k < count; k++) oracle(want[k].get_mpz_t(), a[k].get_mpz_t(), b[k].get_mpz_t());
        Array x(a), own_y(b), own_z(elements(count, log_uniform(500)));
        const Array &y = aliasing.y_is_x ? x : own_y, &z = aliasing.z_is_x ? x : aliasing.z_is_y ? y : own_z;
        OK(ours(z, x, y));
        CHECK(integers_of(z) == want && (&z == &x || integers_of(x) == a) && (&z == &y || integers_of(y) == b), "case %d (%s)", i, aliasing.name);
        if (count == 0) continue;
        OK(lmb_array_set_str(z, count - 1, a[0].get_str().c_str()));
        CHECK(TEXT(lmb_array_get_str, z, count - 1, 3) == a[0].get_str(), "%Zd", a[0].get_mpz_t());
    }
}

TEST_ON_EACH_TIER(integer_array_sums_equal_gmp) {
    for (int i = 0; i < 400; i++) {
        std::vector<size_t> shape(random_in(1, 3));
        int ndim = shape.size(), axis = random_in(0, ndim - 1);
        size_t count = 1, inner = 1, sums = 1;
        for (int k = 0; k < ndim; k++) {
            count *= shape[k] = log_uniform(k == axis ? 3000 / (ndim * ndim * ndim) : 5);
            if (k > axis) inner *= shape[k];
            if (k != axis) sums *= shape[k];
        }
        Integers a = elements(count, log_uniform(1000000 / (count + 1))), want(sums), all(1);
        for (size_t k = 0; k < count; k++) {
            want[k / (inner * shape[axis]) * inner + k % inner] += a[k];
            all[0] += a[k];
        }
        Array x(a, shape);
        shape.erase(shape.begin() + axis);
        Array z(elements(sums, 100), shape), total(Integers{7}, std::vector<size_t>(random_in(0, 2), 1));
        OK(lmb_array_sum(z, x, one_in(2) ? axis : axis - ndim));
        OK(lmb_array_sum(total, x, LMB_ALL_AXES));
        OK(lmb_array_sum(total, total, LMB_ALL_AXES));
        CHECK(integers_of(z) == want && integers_of(total) == all && integers_of(x) == a, "case %d: %zu elements, axis %d of %d", i, count, axis, ndim);
    }
}

TEST_ON_EACH_TIER(integer_array_convolutions_equal_gmp) {
    for (int i = 0; i < 300; i++) {
        size_t m = log_uniform(400), n = log_uniform(400);
        int64_t reach = 200000 / (m + n + 1);
        bool square = one_in(5);
        Integers a = elements(m, log_uniform(reach)), b = square ? a : elements(n, log_uniform(reach)), want = convolution(a, b);
        Array x(a), own_y(b), own_z(Integers(want.size(), 7));
        const Array &y = square ? x : own_y, &z = want.size() == a.size() ? x : want.size() == b.size() ? y : own_z;
        OK(lmb_array_convolve(z, x, y));
        CHECK(integers_of(z) == want && (&z == &x || integers_of(x) == a) && (&z == &y || integers_of(y) == b), "case %d: %zu by %zu elements", i,
              a.size(), b.size());
    }
}

TEST(integer_array_convolution_that_fails_leaves_its_operand) {
    const Integers values(10000, 7);
    const Array y(Integers{mpz_class(1) << 1000});
    lmb_status status = LMB_ERR_MEMORY;
    for (size_t room = 0; status == LMB_ERR_MEMORY; room += 1 << 17) {
        Array x(values);
        OK(lmb_memory_set_limit(memory_used() + room));
        status = lmb_array_convolve(x, x, y);
        OK(lmb_memory_set_limit(0));
        CHECK(integers_of(x) == (status == LMB_OK ? Integers(values.size(), mpz_class(7) << 1000) : values), "with %zu bytes to spare", room);
    }
    OK(status);
}

TEST(integer_array_misuse_is_refused) {
    Array one(Integers{7}), two(Integers{1, 2}), three(Integers(3, 7)), square(Integers(4, 1), {2, 2}), row(Integers{1, 2}, {1, 2}), reals(2);
    const lmb_qd half{{0.5, 0, 0, 0}};
    EXPECT(lmb_array_add(three, two, two), LMB_ERR_SHAPE);
    EXPECT(lmb_array_add(two, two, reals), LMB_ERR_ARGUMENT);
    EXPECT(lmb_array_sum(three, square, 0), LMB_ERR_SHAPE);
    EXPECT(lmb_array_sum(three, square, LMB_ALL_AXES), LMB_ERR_SHAPE);
    for (int axis : {2, -3, INT32_MAX, INT32_MIN}) EXPECT(lmb_array_sum(two, square, axis), LMB_ERR_ARGUMENT);
    EXPECT(lmb_array_convolve(one, two, two), LMB_ERR_SHAPE);
    EXPECT(lmb_array_convolve(three, row, two), LMB_ERR_SHAPE);
    EXPECT(lmb_array_convolve(three, two, reals), LMB_ERR_ARGUMENT);
    EXPECT(lmb_array_convolve(Array(3), reals, reals), LMB_ERR_UNSUPPORTED);
    for (size_t index : {size_t(3), SIZE_MAX}) {
        EXPECT(lmb_array_set_int(three, index, Int()), LMB_ERR_ARGUMENT);
        EXPECT(lmb_array_get_int(Int(), three, index), LMB_ERR_ARGUMENT);
    }
    EXPECT(lmb_array_set_str(three, 0, "1.5"), LMB_ERR_PARSE);
    EXPECT(lmb_array_set_qds(three, 0, &half, 1), LMB_ERR_DOMAIN);
    CHECK(integers_of(one) == Integers{7} && integers_of(two) == (Integers{1, 2}) && integers_of(three) == Integers(3, 7), "a destination changed");
}
