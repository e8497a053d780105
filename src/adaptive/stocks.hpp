// What a policy remembers besides the room: which jobs are left. Stock 0 is the start, and moves lead to later stocks.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "adaptive/task.hpp"

namespace lecam::adaptive {

/// In place of a pool: give up the first job that is left; in an order, the turn of the endless jobs.
inline constexpr int no_pool = -1;

struct Move {
  int pool;
  std::size_t next;
};

class Stocks {
 public:
  Stocks() = default;
  Stocks(const Stocks&) = delete;
  Stocks& operator=(const Stocks&) = delete;
  virtual ~Stocks() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;

  /// Every move raises it.
  [[nodiscard]] virtual int level(std::size_t stock) const = 0;

  /// Replaces the contents of `moves`.
  virtual void list_moves(std::size_t stock, std::vector<Move>& moves) const = 0;

  /// Whether repeatable jobs may be started here.
  [[nodiscard]] virtual bool repeats(std::size_t stock) const = 0;

  /// Whether every move leads to the very next stock.
  [[nodiscard]] virtual bool is_chain() const { return false; }
};

/// Every count of draws from each of some pools. Nothing is forgotten, so the best policy on it is the best there is.
class AllStocks : public Stocks {
 public:
  /// How many there would be.
  static double count(const Task& task, std::span<const int> pools);

  AllStocks(const Task& task, std::vector<int> pools);

  [[nodiscard]] std::size_t size() const override { return size_; }
  [[nodiscard]] int level(std::size_t stock) const override;
  void list_moves(std::size_t stock, std::vector<Move>& moves) const override;
  [[nodiscard]] bool repeats(std::size_t /*stock*/) const override { return true; }

 private:
  std::vector<int> pools_;
  std::vector<std::uint32_t> radices_;
  std::size_t size_ = 1;
};

/// Draws in a given order, of which any among the first few that are left may be taken.
class WindowStocks : public Stocks {
 public:
  struct Shape {
    int width = 1;
    std::size_t wide_until = 0;  ///< Later draws come strictly in turn.
    bool can_skip = true;
    bool always_repeats = false;
  };

  WindowStocks(std::vector<int> order, Shape shape);

  [[nodiscard]] std::size_t size() const override { return starts_.back() + 1; }
  [[nodiscard]] int level(std::size_t stock) const override;
  void list_moves(std::size_t stock, std::vector<Move>& moves) const override;
  [[nodiscard]] bool repeats(std::size_t stock) const override;
  [[nodiscard]] bool is_chain() const override { return starts_.back() == order_.size(); }

 private:
  [[nodiscard]] std::size_t first_left(std::size_t stock) const;

  std::vector<int> order_;
  Shape shape_;
  std::vector<std::size_t> starts_{
      0};  ///< By the first draw that is left; a stock adds a bit for each later one taken.
};

}  // namespace lecam::adaptive
