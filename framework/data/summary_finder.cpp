#include "framework/data/summary_finder.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace sonde {
namespace {

using Places = std::vector<std::size_t>;

/// pandas' describe() has eight rows, and a spreadsheet rarely has more.
constexpr std::size_t longest_block = 12;

/// Whether a real row could well have these numbers, as a corner or the middle of a grid has.
bool is_typical(Statistic statistic) {
  return statistic == Statistic::least || statistic == Statistic::greatest || statistic == Statistic::median ||
         statistic == Statistic::quartile || statistic == Statistic::range;
}

/// Whether the row has digits enough for its agreement to mean something. The rarer statistics need more, since so
/// many are tried.
bool is_telling(const NumberRow& row, Statistic statistic, const RowStatistics& data) {
  const double coarseness = data.coarseness_of(row);
  switch (statistic) {
    case Statistic::sum:
      return coarseness < 0.2;
    case Statistic::sum_or_mean:
      return coarseness < 0.03;
    case Statistic::mean:
    case Statistic::median:
      return coarseness < 0.01;
    case Statistic::deviation:
    case Statistic::least:
    case Statistic::greatest:
      return coarseness < 1e-3;
    default:
      return coarseness < 1e-5;
  }
}

class SummaryFinder {
 public:
  SummaryFinder(const std::vector<NumberRow>& rows, const RowLabels& labels)
      : rows_(rows),
        standings_(labels.standings()),
        groupings_(labels.groupings()),
        columns_(rows[0].values.size()),
        sorted_(columns_) {
    for (std::size_t k = 0; k < columns_; ++k) {
      for (const NumberRow& row : rows) {
        if (std::isfinite(row.values[k])) sorted_[k].push_back(row.values[k]);
      }
      std::ranges::sort(sorted_[k]);
    }
  }

  std::map<std::size_t, SummaryRow> find() {
    for (const RowGroups& grouping : groupings_) find_summaries_of_groups(grouping);
    find_subtotals(data_rows());
    Places upwards = data_rows();
    std::ranges::reverse(upwards);
    find_subtotals(upwards);
    find_summaries_of_all_others();
    find_blocks_at_the_ends();
    return std::move(found_);
  }

 private:
  bool stands_out(std::size_t row) const { return standings_[row] != Standing::usual; }

  /// A total may go without a label, but nobody leaves a row of minima or medians unnamed among named rows.
  bool is_labelled_as(std::size_t row, Statistic statistic) const {
    return is_typical(statistic) ? standings_[row] == Standing::by_its_label : stands_out(row);
  }

  bool is_summary(std::size_t row) const { return found_.contains(row) && found_.at(row).is_sure; }

  Places data_rows() const {
    Places places;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (!is_summary(row)) places.push_back(row);
    }
    return places;
  }

  RowStatistics statistics_of(std::span<const std::size_t> places) const {
    RowStatistics statistics(columns_);
    for (const std::size_t row : places) statistics.add(rows_[row]);
    return statistics;
  }

  /// The rough chance that a real row has this number, where a statistic of the `data` lies.
  double chance_of(std::size_t row, std::size_t column, Statistic statistic, const RowStatistics& data) const {
    const double value = rows_[row].values[column];
    const double range = data.greatest(column) - data.least(column);
    if (!std::isfinite(value) || !(range > 0)) return 1;
    // The next level of an even grid lies half a range beyond three levels, and less beyond more.
    const double beyond = std::max(value - data.greatest(column), data.least(column) - value) / range;
    const auto [first, end] = std::ranges::equal_range(sorted_[column], value);
    const double far = statistic == Statistic::sum ? 0.75 : 1.5;
    if (beyond > far && data.size() > 2 && end - first <= 2) return 1e-3;
    const bool is_level = end - first > 1;
    return is_level || is_centre(row, column, data) ? 1 : std::min(1.0, rows_[row].last_places[column] / range);
  }

  bool is_centre(std::size_t row, std::size_t column, const RowStatistics& data) const {
    const double off_centre = rows_[row].values[column] - std::midpoint(data.least(column), data.greatest(column));
    return std::abs(off_centre) <= 1e-9 * (data.greatest(column) - data.least(column));
  }

  /// A linear output follows its inputs, so it is no further evidence at a sum or at the centre of a design.
  bool is_beyond_chance(std::size_t row, Statistic statistic, const RowStatistics& data) const {
    double chance = 1;
    std::size_t centres = 0;
    for (std::size_t column = 0; column + 1 < columns_; ++column) {
      chance *= chance_of(row, column, statistic, data);
      centres += is_centre(row, column, data) ? 1 : 0;
    }
    if (statistic != Statistic::sum && centres < 2) chance *= chance_of(row, columns_ - 1, statistic, data);
    const bool is_at_an_end = row == 0 || row + 1 == rows_.size();
    return !is_typical(statistic) && chance < (is_at_an_end ? 0.03 : 0.01 / real(rows_.size()));
  }

  bool accept(std::size_t row, std::optional<Statistic> statistic, const RowStatistics& data) {
    if (!statistic) return false;
    const bool tells = is_telling(rows_[row], *statistic, data);
    const bool is_sure = tells && (stands_out(row) || is_beyond_chance(row, *statistic, data));
    const bool is_at_an_end = row == 0 || row + 1 == rows_.size();
    const bool covers_all = data.size() + 1 == rows_.size() && data.size() > 2;
    if (is_sure || (is_at_an_end && covers_all && (tells || stands_out(row)))) found_[row] = {*statistic, is_sure};
    return is_sure;
  }

  /// The summaries of groups may lie far from them. That each group has one is the evidence.
  void find_summaries_of_groups(const RowGroups& grouping) {
    constexpr std::size_t most_candidates = 1000;
    std::vector<RowStatistics> groups;
    std::set<std::size_t> grouped;
    for (Places places : grouping) {
      std::erase_if(places, [&](std::size_t row) { return stands_out(row); });
      if (places.size() > 1) groups.push_back(statistics_of(places));
      if (places.size() > 1) grouped.insert(places.begin(), places.end());
    }
    if (groups.size() < 2 || rows_.size() - grouped.size() > most_candidates) return;
    std::map<std::size_t, SummaryRow> summaries;
    std::set<std::size_t> summed_up;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t g = 0; g < groups.size() && !grouped.contains(row); ++g) {
        const std::optional<Statistic> statistic = groups[g].sum_or_mean_in(rows_[row]);
        if (!statistic || !is_telling(rows_[row], *statistic, groups[g])) continue;
        summaries[row] = {*statistic, true};
        summed_up.insert(g);
      }
    }
    if (summed_up.size() == groups.size() && summaries.size() >= groups.size()) found_.merge(summaries);
  }

  /// Each row is compared with the group since the last summary, and with all the rows so far.
  void find_subtotals(const Places& order) {
    RowStatistics so_far(columns_);
    RowStatistics group(columns_);
    RowStatistics with_summaries(columns_);  // A careless total adds up the subtotals too.
    bool follows_summary = false;
    for (const std::size_t row : order) {
      const NumberRow& numbers = rows_[row];
      const bool looks_further = follows_summary && stands_out(row);
      const bool counts_twice = stands_out(row) && with_summaries.size() > so_far.size() &&
                                with_summaries.sum_or_mean_in(numbers) == Statistic::sum;
      with_summaries.add(numbers);
      if ((counts_twice && accept(row, Statistic::sum, so_far)) ||
          accept(row, looks_further ? group.statistic_in(numbers) : group.sum_or_mean_in(numbers), group) ||
          accept(row, so_far.sum_or_mean_in(numbers), so_far) || repeats_lone_row(row, group)) {
        follows_summary = true;
        continue;
      }
      if (std::exchange(follows_summary, false)) group = RowStatistics(columns_);
      group.add(numbers);
      so_far.add(numbers);
    }
  }

  /// The subtotal of a group of one row is that row again.
  bool repeats_lone_row(std::size_t row, const RowStatistics& group) {
    if (group.size() != 1 || !stands_out(row) || found_.empty()) return false;
    for (std::size_t column = 0; column < columns_; ++column) {
      if (rows_[row].values[column] != group.least(column)) return false;
    }
    found_[row] = {Statistic::sum, true};
    return true;
  }

  /// Sorting a table leaves its summary anywhere.
  void find_summaries_of_all_others() {
    const Places places = data_rows();
    RowStatistics others = statistics_of(places);
    for (const std::size_t row : places) {
      others.leave_out(rows_[row]);
      const std::optional<Statistic> statistic = others.sum_or_mean_in(rows_[row]);
      others.add(rows_[row]);
      if (!statistic) continue;
      // The range of all the rows includes a sum itself, so that of the others is worked out anew.
      if (*statistic == Statistic::mean) {
        accept(row, statistic, others);
      } else if (++exact_looks_ <= longest_block) {
        Places rest = places;
        std::erase(rest, row);
        accept(row, statistic, statistics_of(rest));
      }
    }
  }

  /// It tries each way to set rows aside at the top and at the bottom, and keeps the one that explains the most.
  void find_blocks_at_the_ends() {
    const Places places = data_rows();
    std::map<std::size_t, SummaryRow> best;
    for (std::size_t top = 0; top <= longest_block; ++top) {
      for (std::size_t bottom = 0; bottom <= longest_block && top + bottom + 3 <= places.size(); ++bottom) {
        if (top + bottom <= best.size() || !could_be_blocks(places, top, bottom)) continue;
        if (auto block = explain(places, top, bottom); block.size() > best.size()) best = std::move(block);
      }
    }
    for (const auto& [row, summary] : best) found_[row] = summary;
  }

  /// Sorting a large table for each way would take long, so there the rows set aside must show some sign first.
  bool could_be_blocks(const Places& places, std::size_t top, std::size_t bottom) const {
    constexpr std::size_t few_cells = 20'000;
    if (places.size() * columns_ <= few_cells) return true;
    const auto stand_out = [&](auto part) {
      return std::ranges::all_of(part, [&](std::size_t row) { return stands_out(row); });
    };
    if (stand_out(std::span(places).first(top)) && stand_out(std::span(places).last(bottom))) return true;
    return (top == 0 || bottom == 0) && std::ranges::max(standings_) == Standing::usual &&
           has_mean_or_sum(places, top, bottom);
  }

  bool has_mean_or_sum(const Places& places, std::size_t top, std::size_t bottom) const {
    const RowStatistics data = statistics_of(std::span(places).subspan(top, places.size() - top - bottom));
    const auto aside = top > 0 ? std::span(places).first(top) : std::span(places).last(bottom);
    return top + bottom == 1 ||
           std::ranges::any_of(aside, [&](std::size_t row) { return data.sum_or_mean_in(rows_[row]).has_value(); });
  }

  /// Gives those of the rows set aside that are statistics of the rest, if there is enough evidence among them. A row
  /// that is none must have a label that stands out.
  std::map<std::size_t, SummaryRow> explain(const Places& places, std::size_t top, std::size_t bottom) const {
    RowStatistics data = statistics_of(std::span(places).subspan(top, places.size() - top - bottom));
    std::map<std::size_t, SummaryRow> block;
    std::set<Statistic> kinds;
    bool has_evidence = false;
    bool has_telling_row = false;
    bool is_all_labelled = true;
    for (std::size_t k = 0; k < top + bottom; ++k) {
      const std::size_t row = k < top ? places[k] : places[places.size() - 1 - (k - top)];
      const bool is_labelled = standings_[row] == Standing::by_its_label;
      const std::optional<Statistic> statistic = statistic_of(row, data);
      if (!statistic && is_labelled) continue;
      const bool touches_data = k + 1 == top || (bottom > 0 && k + 1 == top + bottom);
      if (!statistic || (touches_data && may_be_real(row, *statistic, kinds, data))) return {};
      block[row] = {*statistic, true};
      kinds.insert(*statistic);
      has_evidence = has_evidence || is_evidence(row, *statistic, data) || lies_outside_summary(row, k < top);
      has_telling_row = has_telling_row || is_telling(rows_[row], *statistic, data);
      is_all_labelled = is_all_labelled && is_labelled;
    }
    const bool has_both_ends =
        kinds.contains(Statistic::least) && kinds.contains(Statistic::greatest) && top * bottom == 0;
    const bool is_varied = (kinds.size() > 2 || has_both_ends) && (has_telling_row || is_all_labelled);
    return has_evidence || is_varied ? block : std::map<std::size_t, SummaryRow>();
  }

  std::optional<Statistic> statistic_of(std::size_t row, RowStatistics& data) const {
    const std::optional<Statistic> statistic = data.statistic_in(rows_[row]);
    return !statistic && stands_out(row) && data.has_mostly_sums(rows_[row]) ? Statistic::sum : statistic;
  }

  /// A lone row of least values may well be a baseline, whatever its label.
  bool is_evidence(std::size_t row, Statistic statistic, const RowStatistics& data) const {
    return statistic != Statistic::least && is_telling(rows_[row], statistic, data) &&
           (is_labelled_as(row, statistic) || is_beyond_chance(row, statistic, data));
  }

  /// A real row at the edge of the data may equal the least or the greatest of the others, or agree by its few digits.
  bool may_be_real(std::size_t row, Statistic statistic, const std::set<Statistic>& kinds,
                   const RowStatistics& data) const {
    if (stands_out(row)) return false;
    if (is_typical(statistic)) return is_repeated_or_unlike(row, statistic, kinds);
    return statistic != Statistic::count && !is_telling(rows_[row], statistic, data);
  }

  /// Whether the block has this statistic already, or labels that stand out where this row's does not.
  bool is_repeated_or_unlike(std::size_t row, Statistic statistic, const std::set<Statistic>& kinds) const {
    return kinds.contains(statistic) || (row + 1 < rows_.size() && stands_out(row + 1)) ||
           (row > 0 && stands_out(row - 1));
  }

  bool lies_outside_summary(std::size_t row, bool is_on_top) const {
    return is_on_top ? is_summary(row + 1) : row > 0 && is_summary(row - 1);
  }

  const std::vector<NumberRow>& rows_;
  std::vector<Standing> standings_;
  std::vector<RowGroups> groupings_;
  std::size_t columns_;
  std::vector<Vector> sorted_;  ///< The numbers of each column, over all the rows.
  std::map<std::size_t, SummaryRow> found_;
  std::size_t exact_looks_ = 0;
};

}  // namespace

std::map<std::size_t, SummaryRow> find_summary_rows(const std::vector<NumberRow>& rows, const RowLabels& labels) {
  return rows.size() < 3 ? std::map<std::size_t, SummaryRow>() : SummaryFinder(rows, labels).find();
}

}  // namespace sonde
