@NFA-explicit
%Alphabet-enum a b
%Initial q0
%Final q1 q3 q5
q0 a q1
q0 b q2
q1 a q1
q1 b q3
q2 a q1
q2 b q4
q3 a q1
q4 b q5
