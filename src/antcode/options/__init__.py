"""Declare the options of check, import and verify, once for all the front ends.

What a user chose enters, from Python, the command line, the API or a form. One frozen options
object leaves, and the job reads it. The flags, the API's parameters and schema, and the forms'
fields are all made from the declarations.

Start reading at `jobs.CheckOptions`. `declaration.JobOption` lists what a declaration may say.
"""
