/// Read-only access to a whole file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dilworth {

/// The bytes of a file, either read or mapped into memory.
///
/// Processes share a mapping. But a later write to the file shows through it, and reading it after
/// the file is truncated ends the process. So by default only a file of 1 GiB or more is mapped.
class MappedFile {
 public:
  /// A file that the system cannot map is read. Throws `ParseError` if that fails too.
  MappedFile(const std::string& path, std::optional<bool> memory_map);
  ~MappedFile();
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;

  std::string_view bytes() const { return bytes_; }

 private:
  bool try_to_map(const std::string& path);

  std::string_view bytes_;
  void* mapping_ = nullptr;
  std::vector<char> copy_;
};

}  // namespace dilworth
