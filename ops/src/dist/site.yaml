# Replace this file with your site's. To make one from a capture of the process bus:
#
#   faultline init capture.pcap > site.yaml
#   faultline check --site site.yaml capture.pcap
#
# /usr/share/doc/faultline/commissioning.md leads through it.
