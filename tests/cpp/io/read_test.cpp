#include "dilworth/io/read.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <unordered_map>

#include "base/random.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/graph/generators.hpp"
#include "dilworth/io/write.hpp"
#include "io/text/name_index.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

NamedGraph read_text(std::string_view text, const ReadOptions& options = {},
                     std::size_t piece = 1 << 20) {
  const ByteSource source = [&](char* buffer, std::size_t capacity) {
    const std::size_t count = text.copy(buffer, std::min(capacity, piece));
    text.remove_prefix(count);
    return count;
  };
  return read_graph(source, "input", options);
}

std::string text_of(const Graph& graph, const Names& names, Format format) {
  std::string text;
  write_graph([&text](std::string_view bytes) { text += bytes; }, graph, names, format);
  return text;
}

TEST(ReadThreads, GivesBackWhatWasWritten) {
  const Graph graph = random_dag(3000, 60'000, {1, true});
  for (const Format format : {Format::kEdges, Format::kCounted, Format::kGra}) {
    for (const int threads : {1, 2}) {
      ReadOptions options;
      options.threads = threads;
      const NamedGraph read =
          read_text(text_of(graph, Names::numbered(3000, 0), format), options, 1000);
      ASSERT_EQ(read.format, format);
      ASSERT_EQ(read.graph.num_vertices(), 3000);
      const auto id = [&](Vertex v) {
        return std::stoi(std::string(read.names[v])) - (format == Format::kCounted ? 1 : 0);
      };
      for (Vertex u = 0; u < 3000; ++u) {
        std::vector<Vertex> row;
        for (const Vertex v : read.graph.successors(u)) row.push_back(id(v));
        ASSERT_EQ(row, to_vector(graph.successors(id(u))));
      }
    }
  }
}

TEST(Read, CountsLinesRightWhereverABlockEnds) {
  constexpr int kLines = 70'000;
  for (const std::string ending : {"\n", "\r\n", "\r"}) {
    for (int shift = 0; shift < 6; ++shift) {
      std::string text = "source,target" + std::string(shift, ' ') + ending;
      for (int i = 0; i < kLines; ++i) text += "a,b" + ending;
      try {
        read_text(text + "c,\"d");
        FAIL();
      } catch (const ParseError& error) {
        ASSERT_EQ(error.line(), kLines + 2);
      }
    }
  }
}

TEST(Read, TakesALineLongerThanABlock) {
  const NamedGraph read =
      read_text("S\ta\t" + std::string(3'000'000, 'A') + "\nS\tb\tC\nL\ta\t+\tb\t+\t0M");
  EXPECT_EQ(read.graph.num_edges(), 1);
}

TEST(Read, RefusesOtherFormats) {
  for (const char* text :
       {"// note\ndigraph g {\na -> b\n}\n", "digraph g {a->b;}",
        "Creator \"x\"\nVersion 1\ngraph\n[\ndirected 1\n]\n", "{\"a\": [\"b\"]}",
        "format-version: 1.2\n\n[Term]\nid: a\n", "<graphml><graph/></graphml>",
        "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n",
        "c made by hand\np sp 2 1\na 1 2 7\n", "*Vertices 2\n1 a\n2 b\n"}) {
    EXPECT_THROW(read_text(text), ParseError) << text;
  }
  EXPECT_EQ(read_text("c d\ndigraph p\n").graph.num_edges(), 2);
}

TEST(Read, NamesAMissingFile) { EXPECT_THROW(read_graph("no/such/file"), ParseError); }

TEST(Read, DamagedFilesGiveAGraphOrAParseError) {
  const std::vector<std::string> samples{
      "H\tVN:Z:1.0\nS\ta\tAC\nS\tb\t*\nL\ta\t+\tb\t-\t0M\nL\tb\t-\ta\t-\t*\n",
      "Title;;\nFrom;To;W\n\"a \"\"b\";c;1,5\nc;;\n", "3 2\n1 2\n2 3\n",
      "graph_for_greach\n3\n0: 1 2 #\n1: #\n2: #\n"};
  const std::string alphabet = "\t\n\r \",;#%:+-019SL\xC3\xFF";
  Random random(1, 0);
  int refused = 0;
  for (int trial = 0; trial < 6000; ++trial) {
    std::string text = samples[trial % samples.size()];
    for (int edits = 1 + random.below(3); edits > 0; --edits) {
      text.replace(random.below(static_cast<Vertex>(text.size())), random.below(3), random.below(2),
                   alphabet[random.below(static_cast<Vertex>(alphabet.size()))]);
    }
    try {
      const NamedGraph read = read_text(text);
      ASSERT_EQ(read.names.size(), read.graph.num_vertices());
    } catch (const ParseError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 500);
}

/// Enough names of each kind that some hashes collide, and that the rows are sorted in parts.
TEST(ReadThreads, NumbersNamesAndOrdersRowsAsTheyAppear) {
  constexpr Vertex kNames = 300'000;
  Random random(3, 0);
  const auto draw = [&] {
    const Vertex v = random.below(kNames);
    return std::array{"", "v", "a_name_of_several_words_"}[v % 3] + std::to_string(v);
  };
  std::unordered_map<std::string, Vertex> ids;
  std::vector<std::string> names;
  std::vector<std::vector<Vertex>> rows(kNames);
  const auto id_of = [&](const std::string& name) {
    if (ids.emplace(name, static_cast<Vertex>(names.size())).second) names.push_back(name);
    return ids[name];
  };
  std::string list = "source\ttarget\n";
  std::string gfa = "H\tVN:Z:1.0\n";
  std::string tail = draw();
  std::string head = draw();
  for (int i = 0; i < 400'000; ++i) {
    if (random.below(3) > 0) tail = draw();
    if (random.below(9) > 0) head = draw();
    list.append(tail).append("\t").append(head).append("\n");
    gfa.append("L\t").append(tail).append("\t+\t").append(head).append("\t+\t0M\n");
    std::vector<Vertex>& row = rows[id_of(tail)];
    if (const Vertex v = id_of(head); std::count(row.begin(), row.end(), v) == 0) row.push_back(v);
  }
  for (const std::string& name : names) gfa.append("S\t").append(name).append("\t*\n");

  for (const bool is_gfa : {false, true}) {
    ReadOptions options;
    options.threads = 2;
    const NamedGraph read = read_text(is_gfa ? gfa : list, options);
    ASSERT_EQ(read.names.size(), static_cast<Vertex>(names.size()));
    for (Vertex v = 0; v < read.names.size(); ++v) {
      ASSERT_EQ(read.names[v], names[v] + (is_gfa ? "+" : ""));
      ASSERT_EQ(to_vector(read.graph.successors(v)), rows[v]);
    }
  }
}

TEST(ReadThreads, ReportsTheFirstOfTwoFaultsInGfa) {
  std::string gfa;
  for (int line = 1; line < 30'000; ++line) {
    gfa += "S\t" + std::to_string(line == 20'000 ? 7 : line) + "\tACGT\n";
  }
  for (const int threads : {1, 2}) {
    ReadOptions options;
    options.threads = threads;
    try {
      read_text(gfa + "L\t1\n", options);
      FAIL();
    } catch (const ParseError& error) {
      EXPECT_EQ(error.line(), 20'000);
    }
  }
}

TEST(NameIndex, FindsNamesOfOneLengthBeforeAndAfterAnother) {
  constexpr Vertex kNames = 300'000;
  NameIndex index;
  NameBatch batch;
  std::vector<Vertex> ids(kNames);
  std::iota(ids.begin(), ids.end(), 0);
  for (int round = 0; round < 3; ++round) {
    for (const Vertex v : ids) batch.add("contig" + std::to_string(1'000'000 + v));
    ASSERT_EQ(to_vector(index.resolve(batch)), ids);
    if (round == 0) continue;
    batch.add("contig");
    ASSERT_EQ(index.resolve(batch)[0], kNames);
  }
}

TEST(NameIndex, NumbersNamesAsAMapDoes) {
  Random random(2, 0);
  NameIndex index;
  std::map<std::string, Vertex> expected;
  for (int round = 0; round < 400; ++round) {
    NameBatch batch;
    std::vector<Vertex> ids;
    for (int i = random.below(60); i > 0; --i) {
      // Numbers of every size, so that some move from the hash table to the array.
      std::string name =
          std::to_string(random.below(10 << random.below(round % 50 == 0 ? 27 : 12)));
      if (random.below(4) == 0) name.insert(0, random.below(12), "0:/x\xFF"[random.below(5)]);
      batch.add(name);
      ids.push_back(expected.emplace(name, static_cast<Vertex>(expected.size())).first->second);
    }
    ASSERT_EQ(to_vector(index.resolve(batch)), ids);
  }
  for (const auto& [name, id] : expected) ASSERT_EQ(index.names()[id], name);
}

}  // namespace
}  // namespace dilworth::testing
