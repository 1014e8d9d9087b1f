# cmake -DPROGRAM=... -DOUTPUT=... -P manual.cmake writes the manual page from the program's help.
cmake_minimum_required(VERSION 3.22)

# What the program prints for these arguments, safe as text in roff.
function(ask result)
  execute_process(COMMAND ${PROGRAM} ${ARGN} OUTPUT_VARIABLE text
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REPLACE "'" "\\(aq" text "${text}")
  string(REPLACE "`" "\\(ga" text "${text}")
  string(REPLACE "\n." "\n\\&." text "${text}")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# A block under a heading such as "Options:" is a list of terms, but examples stay as they are.
function(typeset result help)
  string(REGEX REPLACE "\nUsage: ([^\n]*)" "\n.PP\n.B \\1" rest "${help}\n\n")
  set(page "")
  while(NOT rest STREQUAL "")
    string(FIND "${rest}" "\n\n" end)
    string(SUBSTRING "${rest}" 0 ${end} block)
    math(EXPR end "${end} + 2")
    string(SUBSTRING "${rest}" ${end} -1 rest)
    if(block MATCHES "^Examples?:\n")
      set(block ".EX\n${block}\n.EE")
    elseif(block MATCHES "^[A-Za-z ]+:(\n.*)")
      string(REGEX REPLACE "\n   +" "  " block "${CMAKE_MATCH_1}")
      string(REGEX REPLACE "\n  (([^ \n]+ )*[^ \n]+) *" "\n.TP\n.B \\1\n" block "${block}")
      string(STRIP "${block}" block)
    else()
      string(REGEX REPLACE "\n +" "\n" block "${block}")
      string(REGEX REPLACE "\n([A-Z][a-z]+:)" "\n.br\n\\1" block "${block}")
    endif()
    if(NOT block MATCHES "^\\.TP")
      string(APPEND page ".PP\n")
    endif()
    string(APPEND page "${block}\n")
  endwhile()
  string(REGEX REPLACE "^\\.PP\n" "" page "${page}")
  set(${result} "${page}" PARENT_SCOPE)
endfunction()

ask(version --version)
ask(help --help)
typeset(description "${help}")
set(page ".TH SPLINECERT 1 \"\" \"${version}\"
.nh
.ad l
.SH NAME
splinecert, splinecert\\-verify \\- prove that locally refined splines are a basis
.SH DESCRIPTION
${description}.SH COMMANDS
")

string(REGEX MATCH "\nSubcommands:(\n  [^\n]+)+" listed "${help}")
string(REGEX MATCHALL "\n  [a-z][^ ]*" commands "${listed}")
if(NOT commands)
  message(FATAL_ERROR "The help of ${PROGRAM} lists no commands")
endif()
foreach(command IN LISTS commands)
  string(REGEX REPLACE "[\n \\\\]" "" command "${command}")
  ask(help ${command} --help)
  typeset(section "${help}")
  string(APPEND page ".SS ${command}\n${section}")
endforeach()

file(WRITE ${OUTPUT} "${page}.SH THE SEPARATE VERIFIER
.B splinecert\\-verify CERTIFICATE
.PP
Re\\-checks a certificate, in a program that holds none of the code that wrote it.
.SH FILES
Under the prefix of the installation:
.TP
.I share/doc/splinecert/docs
The formats, the limits, the report and the library.
.TP
.I share/splinecert/cases
Inputs, with what is expected of them.
")
