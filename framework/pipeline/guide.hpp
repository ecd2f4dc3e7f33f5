#pragma once
#include "framework/pipeline/expand.hpp"

// The framework knows nothing of slicing, so what it can advise stands in pipelines/guide/.
namespace slicegraph {

/// The section that has a file of its name; null if there is none.
[[nodiscard]] const Yaml& guide_section(Catalog& catalog, std::string_view section);

/// The texts of a list.
[[nodiscard]] std::vector<std::string> texts_in(const Yaml* list);

/// The index of a parameter's group among those of the section `groups`; their count if it has
/// none.
[[nodiscard]] std::size_t group_of(const std::string& name, const Yaml& groups,
                                   const FlatPipeline& flat);

/// What to append to the refusal of `word` if that is another program's name for something of ours.
/// With `params`, only those count.
[[nodiscard]] std::string our_word_for(const std::string& word, Catalog& catalog,
                                       const std::vector<PublicParam>* params = nullptr);

/// What to append to a fault that is about a name which has been removed.
[[nodiscard]] std::string advice_on(const std::string& fault, Catalog& catalog);

/// Warnings of given values that are valid, but probably not what was meant.
[[nodiscard]] std::vector<std::string> doubts_about(const std::vector<PublicParam>& params,
                                                    Catalog& catalog);

}  // namespace slicegraph
