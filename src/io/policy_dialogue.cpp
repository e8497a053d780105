#include "io/policy_dialogue.hpp"

#include <cmath>
#include <utility>

#include "adaptive/policy_data.hpp"
#include "io/common_json.hpp"

namespace lecam::io {

PolicyDialogue::PolicyDialogue(const Policy& policy)
    : policy_(policy),
      selects_(policy.data().task.rule == adaptive::Rule::select),
      start_(policy),
      run_(start_),
      watch_({.time_limit = HUGE_VAL}) {}

std::string PolicyDialogue::read_item(const JsonValue& value) const {
  std::string item = value.at("item").name();
  checked_at(value, [&] { return policy_.data().ids.require(item, "item"); });
  return item;
}

Event PolicyDialogue::read_event(const JsonValue& event) const {
  event.allow_only({"item", "size", "profit", selects_ ? "accepted" : "cancelled"});
  const bool accepted = !selects_ || event.at("accepted").flag();
  return {read_item(event), accepted || event.find("size") ? event.at("size").amount() : 0, accepted};
}

std::string PolicyDialogue::answer(const JsonValue& question) {
  question.allow_only({"history", "event", "offer"});
  const std::optional<JsonValue> history = question.find("history");
  const std::optional<JsonValue> event = question.find("event");
  const std::optional<JsonValue> offer = question.find("offer");
  if (!history && !event && !offer) question.fail(R"(a question has a "history", an "event" or an "offer")");
  std::vector<Event> events;
  for (std::size_t k = 0; history && k < history->size(); ++k) events.push_back(read_event((*history)[k]));
  if (event) events.push_back(read_event(*event));
  if (offer && !selects_) offer->fail("a knapsack has no offers to accept");
  if (offer) offer->allow_only({"item", "size", "profit"});
  const Event offered = offer ? Event{read_item(*offer), offer->at("size").amount()} : Event{};
  const double profit = offer ? offer->at("profit").number() : 0;

  // Nothing can fail from here on.
  if (history) run_ = start_;
  for (const Event& happened : events) run_.record(happened);
  JsonWriter out;
  out.open_object();
  if (offer) {
    out.key("accept").flag(run_.accepts(offered.item, offered.size, profit));
  } else if (const std::optional<Advice> advice = run_.next()) {
    out.key("item").text(advice->item).key("cancel_at").number(advice->cancel_at.value_or(std::nan("")));
  } else {
    out.key("item").null();
  }
  return out.finish();
}

std::string PolicyDialogue::answer(std::string line) {
  try {
    return answer(JsonValue::parse(decode("question " + std::to_string(++lines_), std::move(line)), watch_));
  } catch (const InputError& error) {
    return JsonWriter().open_object().key("error").text(error.what()).finish();
  }
}

}  // namespace lecam::io
