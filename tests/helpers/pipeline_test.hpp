#pragma once
#include <nlohmann/json.hpp>

#include "helpers/assertions.hpp"
#include "helpers/process.hpp"
#include "shapes/shapes.hpp"
#include "support/csv.hpp"
#include "support/text.hpp"

namespace slicegraph {

/// Runs the program as a user would, in a folder of its own.
class PipelineTest : public testing::Test {
 protected:
  static Arguments words(std::string_view text) {
    Arguments result;
    while (!trim(text).empty()) result.emplace_back(take_word(text));
    return result;
  }

  Exit command(std::string_view text) { return run_slicegraph(folder, words(text)); }

  /// `slicegraph run TEXT`, which must succeed.
  Exit run(const std::string& text) {
    Exit outcome = command("run " + text);
    if (outcome.status != 0) throw std::runtime_error("run " + text + " failed: " + outcome.err);
    return outcome;
  }

  /// The message of `slicegraph run TEXT`, which must end with this status and leave nothing
  /// behind.
  std::string refusal(int status, const std::string& text) {
    const Exit outcome = command("run " + text + " -o refused");
    EXPECT_EQ(outcome.status, status) << text << ": " << outcome.err;
    EXPECT_THAT(folder.list(""), Not(Contains("refused"))) << text;
    return outcome.err;
  }

  void model(const std::string& name, MeshData shape) {
    folder.write_stl(name, Mesh(std::move(shape)));
  }

  nlohmann::json json(const std::string& name = "out/plan.json") {
    return nlohmann::json::parse(folder.read(name));
  }
  NumberTable table(const std::string& name) { return read_number_table(folder.read(name), name); }

  std::vector<double> column(const std::string& name, const std::string& heading) {
    const NumberTable all = table(name);
    const std::size_t index = std::ranges::find(all.header, heading) - all.header.begin();
    std::vector<double> values;
    values.reserve(all.rows.size());
    for (const NumberTable::Row& row : all.rows) values.push_back(row.values.at(index));
    return values;
  }

  /// What a script of tests/readers finds in a file.
  nlohmann::json read_with(const std::string& reader, const std::string& name) {
    const Exit outcome =
        Process(folder, {test_python(), source_folder() + "/tests/readers/" + reader + ".py", name})
            .wait();
    if (outcome.status == 77) skip_test(outcome.err);  // Its library is not there.
    if (outcome.status != 0) throw std::runtime_error(reader + " " + name + ": " + outcome.err);
    return nlohmann::json::parse(outcome.out);
  }

  /// The boundaries of the plan that a run gives.
  std::vector<double> heights(const std::string& text) {
    run(text);
    return json()["z"];
  }

  static std::vector<double> thicknesses(const std::vector<double>& z) {
    std::vector<double> result;
    for (std::size_t i = 1; i < z.size(); ++i)
      result.push_back(std::round((z[i] - z[i - 1]) * 1e9) / 1e9);
    return result;
  }

  Scratch folder;
};

}  // namespace slicegraph
