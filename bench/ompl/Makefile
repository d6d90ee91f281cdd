# Builds the OMPL peer into bench/target. It needs g++, pkg-config, libompl-dev and libeigen3-dev.
../target/ompl-peer: peer.cpp space.h clearance.h task.h
	mkdir -p ../target
	$(CXX) -std=c++17 -O3 -Wall -Wextra -Werror $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I ompl eigen3)) \
		peer.cpp -o $@ -lompl -lpthread
