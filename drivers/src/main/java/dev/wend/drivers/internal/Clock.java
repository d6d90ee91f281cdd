package dev.wend.drivers.internal;

import java.util.concurrent.TimeUnit;

/** Time in seconds. The drivers take one so that they can be tested in step with a model of the robot. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public double now() {
            return System.nanoTime() / 1e9;
        }

        @Override
        public void sleepUntil(double time) throws InterruptedException {
            for (double left = time - now(); left > 0; left = time - now()) {
                TimeUnit.NANOSECONDS.sleep((long) Math.ceil(left * 1e9));
            }
        }
    };

    double now();

    void sleepUntil(double time) throws InterruptedException;
}
