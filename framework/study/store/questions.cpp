#include "framework/study/store/questions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/core/base/words.hpp"
#include "framework/core/problem/point_labels.hpp"
#include "framework/data/result_table.hpp"

namespace sonde {
namespace {

/// An id is made of consonants, which no spreadsheet takes for a number or a date. Unlike a serial number, one that is
/// mistyped, or meant for another directory, is no other point's.
std::string letters_of(const Digest& key, std::size_t count) {
  constexpr std::string_view consonants = "BCDFGHJKLMNPQRSTVWXZ";
  std::string letters;
  for (std::uint64_t bits = key.low; letters.size() < count; bits /= consonants.size())
    letters += consonants[bits % consonants.size()];
  return letters;
}

std::string words_at(const Variables& variables, const Vector& x) {
  std::string words;
  for (const std::size_t i : variables.unordered()) words += variables.choices(i)->words.at(to_count(x[i])) + '\t';
  return words;
}

/// Two failures are the same answer, whatever their causes.
bool is_same_answer(const Reply& a, const Reply& b) {
  constexpr double spreadsheet_digits = 1e-14;
  return std::ranges::equal(a.outputs, b.outputs, [](double u, double v) {
    return u == v || (std::isnan(u) && std::isnan(v)) ||
           std::abs(u - v) <= spreadsheet_digits * std::min(std::abs(u), std::abs(v));
  });
}

std::string text_of_answer(const Reply& reply) { return reply.text.empty() ? "a failure" : quote(reply.text); }

}  // namespace

void Questions::record(const Problem& problem, std::vector<Question>& questions) {
  constexpr std::size_t usual_letters = 7;
  const std::scoped_lock guard(mutex_);
  // An id must outlive a power cut, since it may be answered days later.
  database_.durable_transaction([&] {
    Statement insert = database_.prepare("INSERT OR IGNORE INTO questions VALUES (?, ?, ?, ?, ?, ?)");
    Statement is_its_own = database_.prepare("SELECT 1 FROM questions WHERE id = ? AND key = ?");
    for (auto& [key, x, id] : questions) {
      const std::string hex = key.hex();
      const std::string words = words_at(problem.variables, x);
      do {
        id = letters_of(key, std::max(usual_letters, id.size() + 1));
        insert.with(id, hex, problem.id, problem.simulation->identity, x, words).next();
      } while (!is_its_own.with(id, hex).next());
    }
  });
}

Question Questions::question_of(const Problem& problem, const ToldAnswer& answer) {
  const std::string id = upper_case(answer.id);
  Statement row = database_.prepare("SELECT key, identity, x, words FROM questions WHERE id = ?");
  if (!row.with(id).next()) {
    throw InputError(answer.where, fmt::format("unknown id {}: 'sonde ask' has printed none such for {}",
                                               quote(answer.id), database_.file().parent_path().string()));
  }
  Question question{.key = Digest::of_hex(row.text()), .id = id};
  if (row.text() != problem.simulation->identity) {
    throw InputError(answer.where,
                     fmt::format("{} was asked for another problem, or before an edit of this one's name, "
                                 "variables, outputs, version or simulator; undo the edit to tell it",
                                 id));
  }
  question.x = row.reals();
  const std::vector<std::string> words = split_trimmed(row.text(), '\t');
  const std::vector<std::size_t>& unordered = problem.variables.unordered();
  for (std::size_t k = 0; k < std::min(unordered.size(), words.size()); ++k)
    question.x[unordered[k]] = place_of_word(*problem.variables.choices(unordered[k]), words[k]);

  const PointLabels labels(problem.variables);
  for (std::size_t i = 0; i < answer.x.size(); ++i) {
    if (!(std::abs(answer.x[i] - question.x[i]) > answer.precision[i] * (1 + 1e-9))) continue;
    throw InputError(
        answer.where,
        fmt::format("{} was asked at {} = {}, but this row has {}; a result at another point belongs under 'earlier'",
                    id, problem.variables.names()[i], labels.value_text(i, question.x[i]),
                    labels.value_text(i, answer.x[i])));
  }
  return question;
}

Questions::Tally Questions::answer(const Problem& problem, const std::vector<ToldAnswer>& answers) {
  Tally tally;
  journal_.add_together([&] {
    for (const ToldAnswer& answer : answers) {
      if (!answer.reply) {
        ++tally.open;
        continue;
      }
      const Reply& reply = *answer.reply;
      const Question question = question_of(problem, answer);
      const std::optional<Reply> first = journal_.find(problem, question.key);
      if (first && !is_same_answer(problem.simulation->read(first->text), reply)) {
        throw InputError(answer.where, fmt::format("{} has been answered with {}, and this row says {}", question.id,
                                                   text_of_answer(*first), text_of_answer(reply)));
      }
      ++(first ? tally.known : tally.added);
      if (first) continue;
      if (!reply.cause.empty()) ++tally.failed;
      journal_.add(problem, question.key, question.x, reply);
    }
  });
  return tally;
}

}  // namespace sonde
