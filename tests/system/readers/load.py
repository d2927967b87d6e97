"""Runs the calls in calls.json with one program, and writes what each has read to results.json."""
import json
import math
import os
import sys
import warnings

warnings.simplefilter("ignore")
program = sys.argv[1]

if program == "pandas":
    import pandas as pd

    def load(call):
        return eval(call).astype(object).values.tolist()

elif program == "polars":
    import polars as pl

    def load(call):
        return eval(call).rows()

elif program == "duckdb":
    import duckdb

    database = duckdb.connect(config={"autoinstall_known_extensions": False, "threads": 1})

    def load(call):
        return database.sql(f"SELECT * FROM {call}").fetchall()

else:
    from pyspark.sql import SparkSession

    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    os.environ["PYSPARK_PYTHON"] = sys.executable
    builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", False)
    spark = builder.config("spark.driver.host", "127.0.0.1").getOrCreate()
    spark.sparkContext.setLogLevel("OFF")

    def load(call):
        return eval(call).collect()


def cell(value):
    if value is None or isinstance(value, float) and math.isnan(value):
        return None
    if isinstance(value, str):
        return value
    kinds = {bool: "boolean", int: "integer", float: "float"}
    return {"kind": kinds.get(type(value), "moment"), "text": str(value)}


def result(call):
    try:
        return {"rows": [[cell(value) for value in row] for row in load(call)]}
    except Exception as error:
        return {"error": str(error)[:200]}


with open("calls.json", encoding="utf-8") as calls, open("results.json", "w") as results:
    json.dump([result(call) for call in json.load(calls)], results)
