cmake_minimum_required(VERSION 3.22)
project(plugin LANGUAGES CXX)

find_package(sonde REQUIRED HINTS "where_sonde_is")
sonde_add_plugin(my_name my_name.cpp)
