"""The alternatives to lecam, each as a competent user would write it. None of them calls lecam."""
