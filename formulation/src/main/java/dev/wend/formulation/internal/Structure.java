package dev.wend.formulation.internal;

/** What the maker of a program knows about it beyond its rows, for a solver that can use it. */
public interface Structure {}
