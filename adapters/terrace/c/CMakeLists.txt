cmake_minimum_required(VERSION 3.15)
project(terrace LANGUAGES C)

add_library(terrace INTERFACE)
add_library(terrace::terrace ALIAS terrace)
target_compile_features(terrace INTERFACE c_std_99)

include(GNUInstallDirs)
target_include_directories(terrace INTERFACE
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

install(FILES terrace.h TYPE INCLUDE)
# These names are too common for the top of a shared include folder.
install(FILES parser.h document.h DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/terrace")
install(TARGETS terrace EXPORT terrace-config)
install(EXPORT terrace-config NAMESPACE terrace:: DESTINATION "${CMAKE_INSTALL_DATADIR}/cmake/terrace")
