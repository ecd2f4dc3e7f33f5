#pragma once
#include <map>
#include <mutex>

#include "workspace.hpp"

namespace slicegraph {

/// Answers that hold until the user saves a file. Any thread may use it.
template <class Key, class Answer>
class Memo {
 public:
  explicit Memo(Workspace& workspace) : workspace_(workspace) {}

  template <class Find>
  Answer of(const Key& key, Find find) {
    const std::pair dated{workspace_.revision(), key};
    {
      const std::scoped_lock lock(mutex_);
      if (const auto known = answers_.find(dated); known != answers_.end()) return known->second;
    }
    Answer answer = find();
    const std::scoped_lock lock(mutex_);
    std::erase_if(answers_, [&](const auto& each) { return each.first.first < dated.first; });
    return answers_[dated] = std::move(answer);
  }

 private:
  Workspace& workspace_;
  std::mutex mutex_;
  std::map<std::pair<int, Key>, Answer> answers_;
};

}  // namespace slicegraph
