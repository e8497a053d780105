// What a Size holds.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lecam/size.hpp"
#include "probability/named_law.hpp"

namespace lecam {

namespace detail {

/// Either atoms or a law.
struct SizeData {
  std::vector<double> values{};  ///< Rising and distinct; the last may be infinite.
  std::vector<double> probs{};   ///< Positive.
  LawPointer law{};

  // How it was stated, for replay and for writing it out again.
  std::vector<double> samples{};
  std::string law_name{};
  std::map<std::string, double> parameters{};

  double mean = 0;
  double variance = 0;
};

}  // namespace detail

inline bool is_certain(const Size& size) { return size.data().values.size() == 1; }

inline bool is_continuous(const Size& size) { return size.data().law && !size.data().law->counts(); }

/// E[size; size <= x]
double partial_mean(const Size& size, double x);

/// E[min(size, cap)]
inline double capped_mean(const Size& size, double cap) { return partial_mean(size, cap) + cap * size.tail(cap); }

/// A strict order in which two sizes are equivalent only if they have the same distribution.
bool law_precedes(const Size& a, const Size& b);

}  // namespace lecam
