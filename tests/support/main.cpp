#include <boost/test/unit_test.hpp>

#include "framework/study/file/platform.hpp"

int main(int argc, char** argv) {
  sonde::prepare_blas(1);
  return boost::unit_test::unit_test_main([] { return true; }, argc, argv);
}
