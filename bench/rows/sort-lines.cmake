# Prints the lines of the command RUN in order, since CTest can only match a pattern.
execute_process(COMMAND ${RUN} OUTPUT_VARIABLE printed OUTPUT_STRIP_TRAILING_WHITESPACE)
string(REPLACE "\n" ";" lines "${printed}")
list(SORT lines)
list(JOIN lines "\n" sorted)
message("${sorted}")
