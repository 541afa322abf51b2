/// How arrays, streams and results pass between C++ and Python, so that most functions of the
/// library can be bound as they are.
#pragma once

#include <pybind11/functional.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "dilworth/base/types.hpp"
#include "dilworth/io/read.hpp"
#include "dilworth/io/write.hpp"

namespace pybind11::detail {

/// A span reads a NumPy array in place.
template <typename T>
struct type_caster<dilworth::Span<T>> {
  PYBIND11_TYPE_CASTER(dilworth::Span<T>, const_name("numpy.ndarray"));
  using Array = array_t<T, array::c_style>;
  make_caster<Array> held;

  bool load(handle source, bool convert) {
    if (!held.load(source, convert)) return false;
    const Array& items = held;
    value = {items.data(), items.data() + items.size()};
    return true;
  }
};

/// A vector of numbers comes from a list or an array, and becomes an array that takes it over.
template <typename T>
struct vector_caster : list_caster<std::vector<T>, T> {
  bool load(handle source, bool convert) {
    if (!isinstance<array>(source)) return list_caster<std::vector<T>, T>::load(source, convert);
    make_caster<dilworth::Span<T>> span;
    if (!span.load(source, convert)) return false;
    const dilworth::Span<T>& items = span;
    this->value.assign(items.begin(), items.end());
    return true;
  }

  static handle cast(std::vector<T> items, return_value_policy /*policy*/, handle /*parent*/) {
    auto stored = std::make_unique<std::vector<T>>(std::move(items));
    const capsule owner(stored.get(), [](void* p) { delete static_cast<std::vector<T>*>(p); });
    const std::vector<T>& owned = *stored.release();
    return array_t<T>(static_cast<ssize_t>(owned.size()), owned.data(), owner).release();
  }
};

template <>
struct type_caster<std::vector<std::uint8_t>> : vector_caster<std::uint8_t> {};
template <>
struct type_caster<std::vector<std::int32_t>> : vector_caster<std::int32_t> {};
template <>
struct type_caster<std::vector<std::int64_t>> : vector_caster<std::int64_t> {};
template <>
struct type_caster<std::vector<double>> : vector_caster<double> {};

/// A struct is the tuple of these members.
template <typename T, auto... members>
struct struct_caster {
  PYBIND11_TYPE_CASTER(T, const_name("tuple"));

  bool load(handle source, bool convert) {
    using Tuple = std::tuple<std::decay_t<decltype(value.*members)>...>;
    make_caster<Tuple> parts;
    if (!parts.load(source, convert)) return false;
    std::tie(value.*members...) = cast_op<Tuple>(std::move(parts));
    return true;
  }

  static handle cast(T whole, return_value_policy /*policy*/, handle /*parent*/) {
    return pybind11::make_tuple(std::move(whole.*members)...).release();
  }
};

/// A source reads from an iterator of `bytes`, and takes the GIL to fetch each chunk.
template <>
struct type_caster<dilworth::ByteSource> {
  PYBIND11_TYPE_CASTER(dilworth::ByteSource, const_name("Iterator[bytes]"));
  bytes chunk;
  std::string_view unread;

  bool load(handle chunks, bool /*convert*/) {
    value = [this, chunks](char* buffer, std::size_t capacity) -> std::size_t {
      while (unread.empty()) {
        const gil_scoped_acquire acquired;
        PyObject* const next = PyIter_Next(chunks.ptr());
        if (next == nullptr && PyErr_Occurred() != nullptr) throw error_already_set();
        if (next == nullptr) return 0;
        unread = chunk = bytes(reinterpret_steal<object>(next));
      }
      const std::size_t count = unread.copy(buffer, capacity);
      unread.remove_prefix(count);
      return count;
    };
    return isinstance<iterator>(chunks);
  }
};

/// A sink takes the GIL, and passes `bytes` to a function.
template <>
struct type_caster<dilworth::ByteSink> {
  PYBIND11_TYPE_CASTER(dilworth::ByteSink, const_name("Callable[[bytes], object]"));

  bool load(handle write, bool /*convert*/) {
    value = [write](std::string_view text) {
      const gil_scoped_acquire acquired;
      write(bytes(text.data(), text.size()));
    };
    return isinstance<function>(write);
  }
};

}  // namespace pybind11::detail

/// Makes a struct of the library a tuple in Python. Each member is given as `&T::name`.
#define DILWORTH_AS_TUPLE(Type, ...)              \
  namespace pybind11::detail::as_tuple_##Type {   \
    using T = dilworth::Type;                     \
    using Caster = struct_caster<T, __VA_ARGS__>; \
  }                                               \
  template <>                                     \
  struct pybind11::detail::type_caster<dilworth::Type> : as_tuple_##Type::Caster {}
