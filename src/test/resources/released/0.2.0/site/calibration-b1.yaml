# Written by luxsteer calibrate from 8 points, with an RMS error of 0.1 cm.
version: 1
beam: 'b1'
position_m: [4.0578, 3.9229, 4.0001]
rest: [0.000394, -0.000521, -1.000000]
rotation_deg: 20.0000
axis_scale: [-0.980003, 1.020001]
