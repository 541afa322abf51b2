#include "base/mapped_file.hpp"

#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <system_error>

#if __has_include(<sys/mman.h>)
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#define DILWORTH_HAS_MMAP
#endif

#include "dilworth/base/errors.hpp"

namespace dilworth {

MappedFile::MappedFile(const std::string& path, std::optional<bool> memory_map) {
  constexpr std::uintmax_t kLargeFile = std::uintmax_t{1} << 30U;
  constexpr std::size_t kBlockSize = std::size_t{1} << 16U;
  std::error_code has_no_size;
  if (const std::uintmax_t size = std::filesystem::file_size(path, has_no_size); !has_no_size) {
    if (memory_map.value_or(size >= kLargeFile) && try_to_map(path)) return;
    copy_.reserve(size + kBlockSize);
  }
  std::ifstream file(path, std::ios::binary);
  while (file) {
    const std::size_t size = copy_.size();
    copy_.resize(size + kBlockSize);
    file.read(&copy_[size], kBlockSize);
    copy_.resize(size + file.gcount());
  }
  if (!file.eof()) throw ParseError(path, 0, std::generic_category().message(errno));
  bytes_ = {copy_.data(), copy_.size()};
}

#ifdef DILWORTH_HAS_MMAP

bool MappedFile::try_to_map(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  // The file may have been replaced since the first look.
  struct stat status{};
  const std::size_t size = fstat(descriptor, &status) == 0 ? status.st_size : 0;
  void* const mapping = mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor, 0);
  close(descriptor);
  if (mapping == MAP_FAILED) return false;
  mapping_ = mapping;
  bytes_ = {static_cast<const char*>(mapping), size};
  return true;
}

MappedFile::~MappedFile() {
  if (mapping_ != nullptr) munmap(mapping_, bytes_.size());
}

#else

bool MappedFile::try_to_map(const std::string& /*path*/) { return false; }
MappedFile::~MappedFile() = default;

#endif

}  // namespace dilworth
