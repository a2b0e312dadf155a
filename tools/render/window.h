/* A window for the renderer. */
#pragma once

#include <undergrowth/runtime.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

/* Starts GLFW and makes the window's context current; glfwTerminate ends both. NULL on failure. */
GLFWwindow *ug_window_open(const char *title, int width, int height, ug_error *error);
