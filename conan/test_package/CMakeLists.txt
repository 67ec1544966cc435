cmake_minimum_required(VERSION 3.22)
project(client LANGUAGES CXX)

find_package(sonde REQUIRED)
add_executable(client client.cpp)
target_link_libraries(client PRIVATE sonde::sonde)
