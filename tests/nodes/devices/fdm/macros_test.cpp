#include "fdm/gcode/macros.hpp"

#include "helpers/assertions.hpp"

namespace slicegraph {
namespace {

const MacroVariables profile{{"temperature", "215,245"},
                             {"speed", "45"},
                             {"type", "PLA,PETG"},
                             {"notes", "Keep this.\nPRINTER_MODEL_MK4, HF_NOZZLE"},
                             {"tool", "1"},
                             {"idle", "nil,70"}};

TEST(Macros, ComputeAsTheSlicersDo) {
  for (const auto& [code, text] : std::initializer_list<std::pair<const char*, const char*>>{
           {"S{temperature} S{temperature[tool] - 5} {temperature[7]}", "S215 S240 215"},
           {"{7/2} {7/2.0} {speed/2} {temperature/2} {7 % 4 * 2 + 1}", "3 3.5 22.5 107 7"},
           {"{+0.0} {-(1 + 2) * 2} {max(0, min(speed, 30.5))} {int(2.9)} {round(2.5)}",
            "0 -6 30.5 2 3"},
           {R"({type[1] == "PETG" ? 175 : 170} {type[0]})", "175 PLA"},
           {"{if speed > 50}a{elsif tool == 1 and not false}b{if 0}c{endif}{else}d{endif}e", "be"},
           {"{is_nil(idle[0]) ? 150 : idle[0]} {is_nil(idle[1]) ? 150 : idle[1]}", "150 70"},
           {"{if 0}{unknown(}{if what}x{endif}{else}y{endif}", "y"},
           {"{notes =~ /.*(MK3|MK4).*/}{notes !~ /.*HF_NOZZLE.*/}{notes =~ /MK4/}", "100"}})
    EXPECT_EQ(expand_macros(code, profile), text) << code;
}

TEST(Macros, WhatCannotBeFilledInIsQuoted) {
  for (const auto& each : std::initializer_list<std::pair<const char*, const char*>>{
           {"{chamber}", "'chamber' has no value"},
           {"{1/0}", "no number"},
           {"{speed + type[0]}", "'PLA' is no number"},
           {"{speed 2}", "from '2' on"},
           {"{random(1, 2)}", "'random'"},
           {"{notes =~ /M.*4/}", "pattern"},
           {"{if 1}x", "no {endif}"},
           {"{else}", "no {if}"},
           {"{speed", "no end"}})
    EXPECT_REFUSED(expand_macros(each.first, profile), each.second);
  EXPECT_REFUSED(expand_macros("{" + std::string(100'000, '(') + "}", profile), "too deeply");
}

}  // namespace
}  // namespace slicegraph
