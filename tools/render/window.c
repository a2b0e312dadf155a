#include "render/window.h"

#include <stdio.h>

GLFWwindow *ug_window_open(const char *title, int width, int height, ug_error *error)
{
    GLFWwindow *window = NULL;
    bool has_display = glfwInit();
    if (has_display) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, true);
        glfwWindowHint(GLFW_SCALE_TO_MONITOR, true);
        window = glfwCreateWindow(width, height, title, NULL, NULL);
    }
    if (!window) {
        const char *cause = NULL;
        glfwGetError(&cause);
        *error = (ug_error){.status = UG_ERROR_UNSUPPORTED};
        snprintf(error->message, sizeof error->message, "%s (%s)",
                 has_display ? "cannot open a window with OpenGL 3.3" : "there is no display",
                 cause ? cause : "no reason given");
        glfwTerminate();
        return NULL;
    }
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    return window;
}
