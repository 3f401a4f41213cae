/* The extension module, mdu._core. */
#include "python/core/module.h"

#include <mdu/batch.h>

static PyObject *isa_name(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing)) {
    return PyUnicode_FromString(mdu_isa_name());
}

static PyObject *isa_cap(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *name;
    if (!PyArg_ParseTuple(arguments, "z:isa_cap", &name))
        return NULL;
    if (mdu_isa_cap(name) != MDU_OK)
        return PyErr_Format(PyExc_ValueError, "name: no kernels called %R run here",
                            PyTuple_GetItem(arguments, 0));
    Py_RETURN_NONE;
}

static PyMethodDef functions[] = {
    {"isa_name", isa_name, METH_NOARGS,
     "isa_name($module, /)\n--\n\nThe kernels in use: 'scalar', 'avx2', 'avx512' or 'neon'."},
    {"isa_cap", isa_cap, METH_VARARGS,
     "isa_cap($module, name, /)\n--\n\n"
     "Uses nothing better than the named kernels from now on. None lifts the cap."},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "mdu._core", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    PyObject *module = PyModule_Create(&definition);
#ifdef Py_GIL_DISABLED
    if (module && PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED))
        Py_CLEAR(module);
#endif
    if (module && add_array_functions(module) && add_chip(module) &&
        !PyModule_AddStringConstant(module, "version", mdu_version()))
        return module;
    Py_XDECREF(module);
    return NULL;
}
