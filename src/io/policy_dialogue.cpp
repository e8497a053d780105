#include "io/policy_dialogue.hpp"

#include <cmath>
#include <utility>

#include "adaptive/policy_data.hpp"
#include "io/common_json.hpp"

namespace lecam::io {

PolicyDialogue::PolicyDialogue(const Policy& policy)
    : selects_(policy.data().task.rule == adaptive::Rule::select),
      start_(policy),
      run_(start_),
      watch_({.time_limit = HUGE_VAL}) {}

Event PolicyDialogue::read_event(const JsonValue& event) const {
  event.allow_only({"item", "size", "profit", selects_ ? "accepted" : "cancelled"});
  const bool accepted = !selects_ || event.at("accepted").flag();
  return {event.at("item").name(), accepted || event.find("size") ? event.at("size").number() : 0, accepted};
}

std::string PolicyDialogue::answer(const JsonValue& question) {
  question.allow_only({"history", "event", "offer"});
  const std::optional<JsonValue> history = question.find("history");
  const std::optional<JsonValue> event = question.find("event");
  const std::optional<JsonValue> offer = question.find("offer");
  if (!history && !event && !offer) question.fail(R"(a question has a "history", an "event" or an "offer")");
  PolicyRun run = history ? start_ : run_;
  const auto record = [&](const JsonValue& stated) {
    const Event read = read_event(stated);
    checked_at(stated, [&] { run.record(read); });
  };
  for (std::size_t k = 0; history && k < history->size(); ++k) record((*history)[k]);
  if (event) record(*event);

  JsonWriter out;
  out.open_object();
  if (offer) {
    offer->allow_only({"item", "size", "profit"});
    const std::string item = offer->at("item").name();
    const double size = offer->at("size").number();
    const double profit = offer->at("profit").number();
    out.key("accept").flag(checked_at(*offer, [&] { return run.accepts(item, size, profit); }));
  } else if (const std::optional<Advice> advice = run.next()) {
    out.key("item").text(advice->item).key("cancel_at").number(advice->cancel_at.value_or(std::nan("")));
  } else {
    out.key("item").null();
  }
  run_ = run;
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
